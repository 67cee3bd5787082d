// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../../src/Errors.sol" as Errors;
import {Stage, Terms} from "../../src/Types.sol";
import {TermsBase} from "./TermsBase.sol";

contract ClaimByAnyoneTest is TermsBase {
    function test_aStrangerPaysAndTheVaultReceives() public {
        _open(false);
        _claim(_allowlist(STRANGER, VAULT, 2));
        assertEq(_nft().balanceOf(VAULT), 2);
        assertEq(drop.claimed(ALLOWLIST, VAULT), 2);
        assertEq(drop.proceeds(), 2 * PRICE);
    }

    function test_aStrangerNeverDeliversElsewhereEvenWhereDelegatesMay() public {
        _open(true);
        bytes memory expected = abi.encodeWithSelector(Errors.NotDelegated.selector, STRANGER, VAULT, drop);
        _assertRefused(_to(STRANGER, _allowlist(STRANGER, VAULT, 1)), "NotDelegated", expected);
        _delegate(VAULT, HOT);
        _claim(_to(HOT, _allowlist(HOT, VAULT, 1)));
    }

    function test_itCanBeTakenBackUntilTheStageIsLocked() public {
        _open(false);
        Terms memory none;
        _setTerms(none);
        bytes memory expected = abi.encodeWithSelector(Errors.NotDelegated.selector, STRANGER, VAULT, drop);
        _assertRefused(_allowlist(STRANGER, VAULT, 1), "NotDelegated", expected);
    }

    function _open(bool deliverToAnyone) private {
        Stage memory stage = _stage(ALLOWLIST);
        stage.deliverToAnyone = deliverToAnyone;
        Terms memory terms;
        terms.claimByAnyone = true;
        _setTerms(ALLOWLIST, stage, terms);
    }
}
