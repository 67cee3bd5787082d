// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../../src/Errors.sol" as Errors;
import {Claim, Stage, StageKind} from "../../src/Types.sol";
import {HolderRule} from "../../src/examples/HolderRule.sol";
import {PracticeToken} from "../../src/helpers/PracticeToken.sol";
import {IDrop} from "../../src/interfaces/IDrop.sol";
import {Pass} from "../../src/passes/TypedData.sol";
import {PassBase} from "../PassBase.sol";

/// @dev What a rule gets from the drop for free, shown with the example.
contract RuleStageTest is PassBase {
    address private rule;
    PracticeToken private token;

    function setUp() public override {
        super.setUp();
        rule = _deploy(type(HolderRule).name, "");
        token = PracticeToken(_deploy("PracticeToken", ""));
        token.mint(VAULT, 100);
        token.mint(HOT, 99);
        _addRuleStage(rule, abi.encode(token, 100, QUOTA, PRICE));
    }

    function test_aVaultAndItsDelegateShareTheRulesQuota() public {
        Request memory request = _byRule(HOT, VAULT, 2);
        _assertRefused(request, "NotDelegated", abi.encodeWithSelector(Errors.NotDelegated.selector, HOT, VAULT, drop));
        _delegate(VAULT, HOT);
        vm.expectEmit(address(drop));
        emit IDrop.Claimed(RULE, VAULT, HOT, VAULT, 2, 2 * PRICE);
        _claim(request);
        _assertRefused(request, "QuotaExceeded", abi.encodeWithSelector(Errors.QuotaExceeded.selector, VAULT, 2, 1));
        _claim(_byRule(VAULT, address(0), 1));
        assertEq(abi.encode(_nft().balanceOf(VAULT), drop.claimed(RULE, VAULT)), abi.encode(3, 3));
        assertEq(drop.proceeds(), 3 * PRICE);
    }

    function test_theRulesRefusalIsPassedOn() public {
        bytes memory expected = abi.encodeWithSelector(HolderRule.HoldsTooLittle.selector, HOT, 99, 100);
        _assertRefused(_byRule(HOT, HOT, 1), "RefusedByRule", expected);
    }

    function test_windowClosingAndPauseHold() public {
        Stage memory stage = _stage(RULE);
        (stage.start, stage.end) = (NOW + 1, NOW + 2);
        _setStage(RULE, stage);
        _assertOneRefused("StageNotStarted", Errors.StageNotStarted.selector, abi.encode(RULE, NOW + 1));
        vm.warp(NOW + 1);
        _claim(_byRule(VAULT, VAULT, 1));
        vm.warp(NOW + 2);
        _assertOneRefused("StageEnded", Errors.StageEnded.selector, abi.encode(RULE, NOW + 2));
        stage.closed = true;
        _setStage(RULE, stage);
        _assertOneRefused("StageClosed", Errors.StageClosed.selector, abi.encode(RULE));
        vm.prank(OWNER);
        drop.setPaused(true);
        _assertOneRefused("DropPaused", Errors.DropPaused.selector, "");
    }

    function test_bothCapsHold() public {
        Stage memory stage = _stage(RULE);
        stage.maxSupply = 1;
        _setStage(RULE, stage);
        _claim(_byRule(VAULT, VAULT, 1));
        _assertOneRefused("StageSupplyExceeded", Errors.StageSupplyExceeded.selector, abi.encode(RULE, 1, 0));
        _setStage(RULE, _stage(RULE));
        vm.prank(OWNER);
        _office().lowerMaxSupply(1);
        _assertOneRefused("SupplyExceeded", Errors.SupplyExceeded.selector, abi.encode(1, 0));
    }

    function test_aDelegateDeliversToTheVaultUnlessTheStageSaysOtherwise() public {
        _delegate(VAULT, HOT);
        Request memory request = _to(HOT, _byRule(HOT, VAULT, 1));
        _assertRefused(
            request, "RecipientNotAllowed", abi.encodeWithSelector(Errors.RecipientNotAllowed.selector, VAULT, HOT)
        );
        Stage memory stage = _stage(RULE);
        stage.deliverToAnyone = true;
        _setStage(RULE, stage);
        _claim(request);
        assertEq(_nft().ownerOf(1), HOT);
    }

    function test_theClaimsPriceIsALimitAndTheRulesIsPaid() public {
        Request memory request = _byRule(VAULT, VAULT, 1);
        request.claim.price = PRICE - 1;
        _assertRefused(
            request, "PriceAboveLimit", abi.encodeWithSelector(Errors.PriceAboveLimit.selector, PRICE, PRICE - 1)
        );
        request.claim.price = 2 * PRICE;
        _claim(request);
        _assertReverts(
            _withValue(2 * PRICE, request), abi.encodeWithSelector(Errors.WrongPayment.selector, 2 * PRICE, PRICE)
        );
    }

    function test_itJoinsABatch() public {
        Claim[] memory claims = new Claim[](2);
        (claims[0], claims[1]) = (_fromList(1), _byRule(HOT, VAULT, 2).claim);
        _delegate(VAULT, HOT);
        _send(HOT, 3 * PRICE, abi.encodeCall(drop.claimMany, (claims)));
        assertEq(abi.encode(_nft().balanceOf(VAULT), drop.claimed(RULE, VAULT)), abi.encode(3, 2));
    }

    function test_passesAndOrdersShareTheQuota() public {
        Claim memory claim = _byRule(HOT, VAULT, 1).claim;
        Pass memory pass = _pass();
        _assertPassRefused(claim, _chain(pass), _error(Errors.PassExcludesStage.selector, pass, abi.encode(RULE)));
        pass.stages = _ids(RULE);
        _redeem(claim, _chain(pass));
        _submit(_order(claim, _chain(pass), 0));
        _submit(_order(claim, 0));
        _assertPassRefused(claim, _chain(pass), abi.encodeWithSelector(Errors.QuotaExceeded.selector, VAULT, 1, 0));
        assertEq(_nft().balanceOf(VAULT), 3);
    }

    function test_theKindsDoNotMix() public {
        Request memory request = _byRule(VAULT, VAULT, 1);
        request.kind = StageKind.Public;
        _assertRefused(request, "WrongStageKind", abi.encodeWithSelector(Errors.WrongStageKind.selector, RULE, RULE));
        (request.kind, request.claim.stage) = (StageKind.Rule, PUBLIC);
        _assertRefused(
            request, "WrongStageKind", abi.encodeWithSelector(Errors.WrongStageKind.selector, PUBLIC, PUBLIC)
        );
    }

    function test_dropsKeepTheirOwnTerms() public {
        address first = address(drop);
        _deployDrop(_settings());
        _addRuleStage(rule, abi.encode(token, 0, 1, 0));
        (, uint256 least,,) = HolderRule(rule).termsOf(first, RULE);
        assertEq(least, 100);
    }

    function _assertOneRefused(string memory name, bytes4 selector, bytes memory values) private {
        _assertRefused(_byRule(VAULT, VAULT, 1), name, bytes.concat(selector, values));
    }
}
