// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../../src/Errors.sol" as Errors;
import {Request as Asked, Stage} from "../../src/Types.sol";
import {IDropEvents} from "../../src/interfaces/IDropEvents.sol";
import {Evidence, IStageRule} from "../../src/interfaces/IStageRule.sol";
import {Base} from "../Base.sol";
import {HoldingRule} from "../mocks/HoldingRule.sol";

contract SettingRulesTest is Base {
    HoldingRule private rule;

    function setUp() public override {
        super.setUp();
        rule = HoldingRule(payable(_deploy(type(HoldingRule).name, "")));
        _setStage(RULE, _stage(RULE));
    }

    function test_aStageTakesNoClaimsUntilItHasItsRule() public {
        Request memory request = _byRule(VAULT, VAULT, 1);
        _assertRefused(request, "RuleNotSet", abi.encodeWithSelector(Errors.RuleNotSet.selector, RULE));
        vm.expectEmit(address(drop));
        emit IDropEvents.RuleSet(RULE, address(rule), abi.encode(1, PRICE, 0));
        _setRule(RULE, address(rule), 1);
        assertEq(_office().ruleOf(RULE), address(rule));
        _claim(request);
    }

    function test_newTermsKeepTheCountAndTheRuleStays() public {
        _setRule(RULE, address(rule), 1);
        _claim(_byRule(VAULT, VAULT, 1));
        _setRule(RULE, address(rule), 2);
        _assertRefused(
            _byRule(VAULT, VAULT, 2),
            "QuotaExceeded",
            abi.encodeWithSelector(Errors.QuotaExceeded.selector, VAULT, 2, 1)
        );
        address other = _deploy(type(HoldingRule).name, "");
        _setStage(RULE, _stage(RULE));
        vm.expectRevert(abi.encodeWithSelector(Errors.InvalidRule.selector, RULE, other));
        _setRule(RULE, other, 2);
    }

    function test_onlyARuleStageHasARule() public {
        for (uint256 stage; stage <= 4; stage += 2) {
            vm.expectRevert(abi.encodeWithSelector(Errors.InvalidRule.selector, stage, rule));
            _setRule(stage, address(rule), 1);
        }
    }

    function test_aRuleIsAContractThatAcceptsItsTerms() public {
        vm.expectRevert(abi.encodeWithSelector(Errors.NotAContract.selector, STRANGER));
        _setRule(RULE, STRANGER, 1);
        vm.mockCallRevert(address(rule), abi.encodePacked(IStageRule.setTerms.selector), "no");
        vm.expectRevert(bytes("no"));
        _setRule(RULE, address(rule), 1);
    }

    function test_theRuleIsToldTheRequestTheEvidenceAndTheStagesRoot() public {
        Stage memory stage = _stage(RULE);
        stage.root = "root";
        _setStage(RULE, stage);
        _setRule(RULE, address(rule), 2);
        _delegate(VAULT, HOT);
        Request memory request = _byRule(HOT, VAULT, 2);
        (request.claim.quota, request.claim.proof, request.claim.tokenIds) = (7, new bytes32[](1), _ids(8, 9));
        Asked memory asked = Asked(RULE, HOT, false, VAULT, VAULT, 2);
        Evidence memory evidence = Evidence("root", 7, PRICE, new bytes32[](1), _ids(8, 9), HOT);
        vm.expectCall(address(rule), abi.encodeCall(IStageRule.offer, (asked, evidence)), 1);
        vm.expectCall(address(rule), abi.encodeCall(IStageRule.record, (asked, evidence)), 1);
        _claim(request);
    }

    function test_aRuleThatOwnsTheDropCannotMintPastItsSupply() public {
        _setRule(RULE, address(rule), 1);
        vm.prank(OWNER);
        drop.transferOwnership(address(rule));
        vm.prank(address(rule));
        drop.acceptOwnership();
        rule.arm(address(drop), abi.encodeCall(_office().lowerMaxSupply, (0)));
        _assertReverts(_byRule(VAULT, VAULT, 1), abi.encodeWithSelector(Errors.SupplyExceeded.selector, 1, 0));
    }

    function _setRule(uint256 stage, address rule_, uint256 quota) private {
        vm.prank(OWNER);
        _office().setRule(stage, rule_, abi.encode(quota, PRICE, 0));
    }
}
