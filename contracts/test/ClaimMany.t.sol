// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../src/Errors.sol" as Errors;
import {Claim, DropSettings} from "../src/Types.sol";
import {PracticeToken} from "../src/helpers/PracticeToken.sol";
import {Base} from "./Base.sol";

contract ClaimManyTest is Base {
    function setUp() public override {
        super.setUp();
        _delegate(VAULT, HOT);
        _delegate(OTHER_VAULT, HOT);
        vm.deal(HOT, 1 ether);
    }

    function test_isPaidExactlyOnceForTheSum() public {
        Claim[] memory claims = _basket();
        vm.startPrank(HOT);
        vm.expectRevert(abi.encodeWithSelector(Errors.WrongPayment.selector, 2 * PRICE, 6 * PRICE));
        drop.claimMany{value: 2 * PRICE}(claims);
        vm.expectRevert(abi.encodeWithSelector(Errors.WrongPayment.selector, 6 * PRICE + 1, 6 * PRICE));
        drop.claimMany{value: 6 * PRICE + 1}(claims);
        drop.claimMany{value: 6 * PRICE}(claims);

        assertEq(drop.proceeds(), 6 * PRICE);
        assertEq(_nft().balanceOf(VAULT), 3);
        assertEq(_nft().balanceOf(OTHER_VAULT), 2);
        assertEq(_nft().balanceOf(HOT), 1);
    }

    function test_pullsACurrencyOnce() public {
        PracticeToken token = PracticeToken(_deploy("PracticeToken", ""));
        DropSettings memory settings = _settings();
        settings.currency = address(token);
        _deployDrop(settings);
        token.mint(HOT, 1 ether);
        vm.startPrank(HOT);
        token.approve(address(drop), 1 ether);
        vm.expectCall(address(token), abi.encodeCall(token.transferFrom, (HOT, address(drop), 6 * PRICE)), 1);
        drop.claimMany(_basket());
        assertEq(token.balanceOf(HOT), 1 ether - 6 * PRICE);
    }

    function test_oneVaultTwiceSharesItsQuota() public {
        Claim[] memory claims = _basket();
        claims[1] = claims[0];
        _assertBasketReverts(claims, abi.encodeWithSelector(Errors.QuotaExceeded.selector, VAULT, 2, 1));
    }

    function test_oneGateTokenTwiceIsRefused() public {
        Claim[] memory claims = _basket();
        claims[3] = claims[2];
        _assertBasketReverts(claims, abi.encodeWithSelector(Errors.GateTokenUsed.selector, GATED, 1));
    }

    function test_skipsNoMissingDelegation() public {
        vm.prank(OTHER_VAULT);
        registry.delegateAll(HOT, "", false);
        _assertBasketReverts(_basket(), abi.encodeWithSelector(Errors.NotDelegated.selector, HOT, OTHER_VAULT, drop));
    }

    function test_cannotLowerAStagesPrice() public {
        Claim[] memory claims = _basket();
        claims[2].price = 1;
        claims[3].price = 1;
        vm.prank(HOT);
        drop.claimMany{value: 6 * PRICE}(claims);
        assertEq(drop.proceeds(), 6 * PRICE);
    }

    function test_publicClaimSpendsNoOtherVaultsQuota() public {
        Claim[] memory claims = _basket();
        claims[3].vault = STRANGER;
        vm.prank(HOT);
        drop.claimMany{value: 6 * PRICE}(claims);
        assertEq(drop.claimed(PUBLIC, STRANGER), 0);
        assertEq(drop.claimed(PUBLIC, HOT), 1);
    }

    function test_refusesAnUnknownStage() public {
        Claim[] memory claims = _basket();
        claims[3].stage = 9;
        _assertBasketReverts(claims, abi.encodeWithSelector(Errors.UnknownStage.selector, 9));
    }

    function test_refusesNoClaims() public {
        _assertBasketReverts(new Claim[](0), abi.encodeWithSelector(Errors.NothingToClaim.selector));
    }

    function _assertBasketReverts(Claim[] memory claims, bytes memory expected) private {
        vm.expectRevert(expected);
        vm.prank(HOT);
        drop.claimMany{value: 6 * PRICE}(claims);
    }

    function _basket() private view returns (Claim[] memory claims) {
        claims = new Claim[](4);
        claims[0] = _allowlist(HOT, VAULT, 2).claim;
        claims[1] = _allowlist(HOT, OTHER_VAULT, 2).claim;
        claims[2] = _gated(HOT, _ids(1)).claim;
        claims[3] = _public(HOT, 1).claim;
    }
}
