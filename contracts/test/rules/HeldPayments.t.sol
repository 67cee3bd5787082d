// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../../src/Errors.sol" as Errors;
import {Claim, DropSettings} from "../../src/Types.sol";
import {PracticeToken} from "../../src/helpers/PracticeToken.sol";
import {IDropEvents} from "../../src/interfaces/IDropEvents.sol";
import {Base} from "../Base.sol";
import {FeeToken} from "../mocks/FeeToken.sol";
import {HoldingRule} from "../mocks/HoldingRule.sol";

contract HeldPaymentsTest is Base {
    uint256 private constant HELD = PRICE / 4;

    HoldingRule private rule;
    PracticeToken private token;

    function setUp() public override {
        super.setUp();
        rule = HoldingRule(payable(_deploy(type(HoldingRule).name, "")));
        _hold(HELD);
    }

    function test_heldCoinIsOutOfTheOwnersReachUntilItIsPaidIn() public {
        vm.expectEmit(address(drop));
        emit IDropEvents.PaymentHeld(address(rule), 2 * HELD);
        _claim(_byRule(VAULT, VAULT, 2));
        vm.prank(OWNER);
        drop.withdraw();
        assertEq(abi.encode(OWNER.balance, address(rule).balance), abi.encode(2 * (PRICE - HELD), 2 * HELD));

        vm.expectEmit(address(drop));
        emit IDropEvents.PaidIn(address(rule), HELD);
        rule.release(drop, HELD);
        assertEq(drop.proceeds(), HELD);
    }

    function test_changeIsAtMostWhatTheClaimOffersAboveThePrice() public {
        Request memory request = _withValue(2 * PRICE + 10, _byRule(VAULT, VAULT, 2));
        request.claim.price = PRICE + 5;
        rule.setChange(11);
        _assertRefused(request, "RuleHoldsTooMuch", abi.encodeWithSelector(Errors.RuleHoldsTooMuch.selector, 11, 10));
        rule.setChange(10);
        _claim(request);
        assertEq(address(rule).balance, 2 * HELD + 10);
    }

    function test_heldCoinNeverComesOutOfEarlierProceeds() public {
        _claim(_public(HOT, 3));
        _assertReverts(
            _withValue(PRICE - HELD, _byRule(VAULT, VAULT, 1)),
            abi.encodeWithSelector(Errors.WrongPayment.selector, PRICE - HELD, PRICE)
        );
        _hold(PRICE + 1);
        _assertRefused(
            _byRule(VAULT, VAULT, 1),
            "RuleHoldsTooMuch",
            abi.encodeWithSelector(Errors.RuleHoldsTooMuch.selector, PRICE + 1, PRICE)
        );
        _hold(PRICE);
        _claim(_byRule(VAULT, VAULT, 1));
        assertEq(drop.proceeds(), 3 * PRICE);
    }

    function test_aHeldCurrencyComesFromTheCallerOnce() public {
        _priceIn("PracticeToken");
        _delegate(VAULT, HOT);
        Claim[] memory claims = new Claim[](3);
        (claims[0], claims[1]) = (_byRule(HOT, VAULT, 2).claim, _byRule(HOT, HOT, 1).claim);
        claims[2] = _public(HOT, 1).claim;
        vm.prank(HOT);
        drop.claimMany(claims);
        assertEq(token.balanceOf(HOT), 1 ether - 4 * PRICE);
        assertEq(token.balanceOf(address(rule)), 3 * HELD);
        assertEq(drop.proceeds(), 4 * PRICE - 3 * HELD);

        rule.release(drop, 3 * HELD);
        assertEq(drop.proceeds(), 4 * PRICE);
    }

    function test_aHeldCurrencyMustArriveInFull() public {
        _priceIn(type(FeeToken).name);
        _assertReverts(
            _withValue(0, _byRule(HOT, HOT, 1)),
            abi.encodeWithSelector(Errors.WrongAmountReceived.selector, HELD * 99 / 100, HELD)
        );
    }

    function test_payInIsExact() public {
        (, bytes memory answer) = _send(HOT, 1, abi.encodeCall(drop.payIn, (2)));
        assertEq(answer, abi.encodeWithSelector(Errors.WrongPayment.selector, 1, 2));
        _priceIn("PracticeToken");
        (, answer) = _send(HOT, 2, abi.encodeCall(drop.payIn, (2)));
        assertEq(answer, abi.encodeWithSelector(Errors.WrongPayment.selector, 2, 0));
    }

    function _hold(uint256 each) private {
        _addRuleStage(address(rule), abi.encode(QUOTA, PRICE, each));
    }

    function _priceIn(string memory name) private {
        token = PracticeToken(_deploy(name, ""));
        DropSettings memory settings = _settings();
        settings.currency = address(token);
        _deployDrop(settings);
        _hold(HELD);
        token.mint(HOT, 1 ether);
        vm.prank(HOT);
        token.approve(address(drop), 1 ether);
    }
}
