// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {ReentrancyGuardTransient as Guard} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import "../../src/Errors.sol" as Errors;
import {DropSettings, Extras, RuleSetting, Stage} from "../../src/Types.sol";
import {AuctionRule} from "../../src/rules/AuctionRule.sol";
import {Purse} from "../../src/rules/Purse.sol";
import {FalseDrop} from "../mocks/FalseDrop.sol";
import {GasBurner} from "../mocks/GasBurner.sol";
import {AuctionBase} from "./AuctionBase.sol";

contract AuctionRuleTest is AuctionBase {
    function testFuzz_aBuyerPaysThePriceOfItsBlockAndNeverMoreThanItSaw(bool inCurrency) public {
        if (inCurrency) _useCurrency();
        _open(_terms(false));
        vm.warp(NOW + 300);
        _assertRefused(
            _bid(HOT, 1, 799), "PriceAboveLimit", abi.encodeWithSelector(Errors.PriceAboveLimit.selector, 800, 799)
        );
        _claim(_bid(VAULT, 2, 900));
        assertEq(abi.encode(_moneyOf(VAULT), drop.proceeds(), _held()), abi.encode(200, 1600, 0));
    }

    function test_changeThatIsRefusedWaitsAndFailsNoClaim() public {
        _open(_terms(false));
        address buyer = _deploy(type(GasBurner).name, "");
        vm.warp(NOW + 1000);
        _claim(_bid(buyer, 1, 150));
        vm.expectRevert(abi.encodeWithSelector(Errors.WithdrawalRefused.selector, drop, 50));
        vm.prank(buyer);
        rule.refundTo(address(drop), RULE, address(drop));
        vm.expectRevert(abi.encodeWithSelector(Errors.InvalidRecipient.selector, 0));
        rule.refundTo(address(drop), RULE, address(0));
        vm.prank(buyer);
        rule.refundTo(address(drop), RULE, HOT);
        assertEq(HOT.balance, 50);
    }

    function testFuzz_everyoneEndsUpPayingThePriceAtWhichItSoldOut(bool inCurrency) public {
        if (inCurrency) _useCurrency();
        _open(_terms(true));
        _claim(_bid(VAULT, 3, 1100));
        vm.warp(NOW + 100);
        rule.refund(address(drop), RULE, VAULT);
        assertEq(_moneyOf(VAULT), 300);
        vm.expectRevert(abi.encodeWithSelector(Errors.NothingToSettle.selector, RULE));
        rule.settle(address(drop), RULE);

        vm.warp(NOW + 400);
        bytes memory expected = abi.encodeWithSelector(Errors.StageSupplyExceeded.selector, RULE, 3, 2);
        _assertRefused(_bid(STRANGER, 3, 700), "StageSupplyExceeded", expected);
        _claim(_bid(HOT, 2, 700));
        vm.warp(NOW + 2000);
        rule.settle(address(drop), RULE);
        rule.refund(address(drop), RULE, VAULT);
        assertEq(abi.encode(_moneyOf(VAULT), drop.proceeds(), _held()), abi.encode(1200, 3500, 0));
        assertEq(rule.priceOf(address(drop), RULE), 700);
        vm.expectRevert(abi.encodeWithSelector(Errors.NothingToRefund.selector, HOT));
        rule.refund(address(drop), RULE, HOT);
    }

    function test_anAuctionThatDoesNotSellOutRefundsDownToItsFloorWhateverTheOwnerDoes() public {
        _open(_terms(true));
        _claim(_bid(VAULT, 2, 1100));
        AuctionRule.Terms memory terms = _terms(true);
        terms.quota = 1;
        _open(terms);
        terms.supply = 2;
        _assertTermsRefused(terms);
        _assertTermsRefused(_terms(false));
        vm.startPrank(OWNER);
        drop.setPaused(true);
        drop.withdraw();
        vm.stopPrank();

        vm.warp(NOW + 1000);
        rule.refund(address(drop), RULE, VAULT);
        assertEq(abi.encode(VAULT.balance, OWNER.balance), abi.encode(2000, 200));
    }

    function test_aListLimitsWhoMayBidAndTheDelegateThatPaidGetsTheRefund() public {
        _open(_terms(true));
        Stage memory stage = _stage(RULE);
        stage.root = _leaf(VAULT, 1, 0);
        _setStage(RULE, stage);
        _assertRefused(
            _bid(HOT, 1, 1100), "NotOnList", abi.encodeWithSelector(Errors.NotOnList.selector, HOT, stage.root)
        );

        _delegate(VAULT, HOT);
        Request memory request = _bid(HOT, 1, 1100);
        (request.claim.vault, request.claim.quota) = (VAULT, 1);
        _claim(request);
        _assertRefused(request, "QuotaExceeded", abi.encodeWithSelector(Errors.QuotaExceeded.selector, VAULT, 1, 0));
        vm.warp(NOW + 10);
        assertEq(rule.refundable(address(drop), RULE, HOT), 10);
        assertEq(rule.refundable(address(drop), RULE, VAULT), 0);
    }

    function test_anAuctionRunsFromTheDropsCreationAndOneCallReadsIt() public {
        rule = AuctionRule(_deploy("AuctionRule", ""));
        DropSettings memory settings = _settings();
        settings.stages[0] = _stage(RULE);
        Extras memory extras;
        extras.rules = new RuleSetting[](1);
        extras.rules[0] = RuleSetting(0, address(rule), abi.encode(_terms(true)));
        factory.setExtras(abi.encode(extras));
        _deployDrop(settings);

        Request memory request = _bid(HOT, 2, 1100);
        request.claim.stage = 0;
        _claim(request);
        AuctionRule.Sales memory sales;
        sales.sold = 2;
        assertEq(_annex().getRules()[0].state, abi.encode(_terms(true), sales, rule.purseOf(address(drop))));
        assertEq(abi.encode(rule.unsettled(address(drop), 0), _annex().blockTime()), abi.encode(0, NOW));
    }

    function test_aCurveThatDoesNotFallIsRefused() public {
        _open(_terms(false));
        AuctionRule.Terms memory terms = _terms(false);
        terms.endPrice = terms.startPrice;
        _assertTermsRefused(terms);
        terms = _terms(false);
        terms.floorAt = terms.start;
        _assertTermsRefused(terms);
    }

    function test_aFalseDropCannotBookWhatOthersPaid() public {
        _useCurrency();
        _open(_terms(true));
        _claim(_bid(VAULT, 3, 1100));
        FalseDrop other = _falseDrop();
        vm.expectRevert(abi.encodeWithSelector(Errors.NothingToClaim.selector));
        other.record(rule, RULE, HOT, 0, new uint256[](0));
        vm.expectRevert(abi.encodeWithSelector(Errors.WrongAmountReceived.selector, 0, 1000));
        other.record(rule, RULE, HOT, 1, new uint256[](0));
        other.setCurrency(address(token));
        vm.expectRevert(abi.encodeWithSelector(IERC20Errors.ERC20InsufficientBalance.selector, rule, 0, 1000));
        other.record(rule, RULE, HOT, 1, new uint256[](0));
        Purse purse = rule.purseOf(address(drop));
        vm.expectRevert(abi.encodeWithSelector(Errors.NotTheRule.selector, this));
        purse.pay(address(token), HOT, 1);
        vm.expectRevert(abi.encodeWithSelector(Errors.NotTheRule.selector, this));
        purse.payDrop(address(token), address(other), 1);

        other.setCurrency(address(0));
        other.record{value: 1000}(rule, RULE, HOT, 1, new uint256[](0));
        other.setCurrency(address(token));
        vm.warp(NOW + 1000);
        rule.refund(address(other), RULE, HOT);
        assertEq(abi.encode(HOT.balance, _held()), abi.encode(1000, 3000));
    }

    function test_nothingEntersWhileMoneyIsOnItsWayOut() public {
        _open(_terms(true));
        FalseDrop other = _falseDrop();
        bytes[5] memory calls = [
            abi.encodeCall(rule.setTerms, (0, "")),
            abi.encodeWithSelector(rule.record.selector, 0, 0, 0, 0, 0, 0, 0),
            abi.encodeCall(rule.refund, (address(other), 0, HOT)),
            abi.encodeCall(rule.refundTo, (address(other), 0, HOT)),
            abi.encodeCall(rule.settle, (address(other), 0))
        ];
        for (uint256 i; i < calls.length; ++i) {
            other.setTerms(rule, i, abi.encode(_terms(true)));
            other.record{value: 5000}(rule, i, HOT, 5, new uint256[](0));
            other.arm(address(rule), calls[i]);
            rule.settle(address(other), i);
            assertEq(other.answer(), abi.encodeWithSelector(Guard.ReentrancyGuardReentrantCall.selector));
        }
    }

    function _falseDrop() private returns (FalseDrop other) {
        other = FalseDrop(payable(_deploy(type(FalseDrop).name, "")));
        other.setTerms(rule, RULE, abi.encode(_terms(true)));
    }

    function _assertTermsRefused(AuctionRule.Terms memory terms) private {
        vm.expectRevert(abi.encodeWithSelector(Errors.InvalidRuleTerms.selector, RULE));
        _open(terms);
    }
}
