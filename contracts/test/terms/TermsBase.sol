// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Stage, Terms} from "../../src/Types.sol";
import {PracticeToken} from "../../src/helpers/PracticeToken.sol";
import {PassBase} from "../PassBase.sol";

abstract contract TermsBase is PassBase {
    /// @dev What the list of `ALLOWLIST` adds up to.
    uint256 internal constant OWED = 2 * QUOTA;

    PracticeToken internal token;

    function _deployFunded(uint256 balance) internal {
        token = PracticeToken(_deploy("PracticeToken", ""));
        _deployFreeTokenDrop(address(token), false);
        token.mint(address(drop), balance);
    }

    function _locked(uint256 setAside) internal pure returns (Terms memory terms) {
        (terms.locked, terms.setAside) = (true, setAside);
    }

    function _setTerms(Terms memory terms) internal {
        _setTerms(ALLOWLIST, _stage(ALLOWLIST), terms);
    }

    function _setTerms(uint256 number, Stage memory stage, Terms memory terms) internal {
        vm.prank(OWNER);
        _office().setStageAndTerms(number, stage, terms);
    }

    function _assertTermsRefused(Stage memory stage, Terms memory terms, bytes4 selector) internal {
        vm.expectRevert(abi.encodeWithSelector(selector, ALLOWLIST));
        _setTerms(ALLOWLIST, stage, terms);
    }
}
