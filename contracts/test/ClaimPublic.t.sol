// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../src/Errors.sol" as Errors;
import {IDrop} from "../src/interfaces/IDrop.sol";
import {Base} from "./Base.sol";

contract ClaimPublicTest is Base {
    function test_quotaIsPerCaller() public {
        vm.expectEmit(address(drop));
        emit IDrop.Claimed(PUBLIC, HOT, HOT, HOT, 2, 2 * PRICE);
        _claim(_public(HOT, 2));
        _assertRefused(
            _public(HOT, 2), "QuotaExceeded", abi.encodeWithSelector(Errors.QuotaExceeded.selector, HOT, 2, 1)
        );
        _claim(_public(STRANGER, 3));
        assertEq(_nft().totalSupply(), 5);
    }

    function test_giftSpendsTheCallersQuota() public {
        _claim(_to(VAULT, _public(HOT, 3)));
        assertEq(_nft().balanceOf(VAULT), 3);
        assertEq(drop.claimed(PUBLIC, HOT), 3);
        assertEq(drop.claimed(PUBLIC, VAULT), 0);
    }

    function test_refusesZeroQuantity() public {
        _assertRefused(_public(HOT, 0), "NothingToClaim", abi.encodeWithSelector(Errors.NothingToClaim.selector));
    }
}
