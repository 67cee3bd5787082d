// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {DropState, dropState} from "../State.sol";
import {RuleState, Stage} from "../Types.sol";
import {Rules} from "../libraries/Rules.sol";
import {Office} from "./Office.sol";
import {StageOffice} from "./StageOffice.sol";

/// @title RuleOffice
/// @notice Sets a stage together with its rule, and reads all rules at once.
abstract contract RuleOffice is Office {
    /// @dev Plenty for a rule's terms, and too little for one rule to make the drop unreadable.
    uint256 private constant READING_GAS = 200_000;

    /// @notice The drop's `setStage`, and then `setRule`, so that no claim comes between the two.
    function setStageAndRule(uint256 stage, Stage calldata settings, address rule, bytes calldata terms)
        external
        onlyOwner
    {
        _inDrop(abi.encodeCall(StageOffice.setStage, (stage, settings)));
        Rules.set(stage, rule, terms);
    }

    /// @notice Every stage's rule, by number.
    function getRules() external view returns (RuleState[] memory rules) {
        DropState storage state = dropState();
        rules = new RuleState[](state.stageCount);
        for (uint256 i; i < rules.length; ++i) {
            address rule = state.stages[i].rule;
            if (rule == address(0)) continue;
            rules[i].rule = rule;
            rules[i].deployer = _ask(rule, abi.encodeWithSignature("deployer()"));
            rules[i].state = _ask(rule, abi.encodeWithSignature("stateOf(address,uint256)", this, i));
        }
    }

    function _ask(address rule, bytes memory question) private view returns (bytes memory) {
        (bool ok, bytes memory answer) = rule.staticcall{gas: READING_GAS}(question);
        return ok ? answer : bytes("");
    }
}
