// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {InvalidRule, NotAContract} from "../Errors.sol";
import {StoredStage, dropState} from "../State.sol";
import {StageKind} from "../Types.sol";
import {IDropEvents} from "../interfaces/IDropEvents.sol";
import {IStageRule} from "../interfaces/IStageRule.sol";

/// @title Rules
/// @notice Gives a stage its rule.
library Rules {
    /// @notice The rule is set once, and told its terms each time.
    function set(uint256 stage, address rule, bytes memory terms) internal {
        StoredStage storage stored = dropState().stages[stage];
        bool isOwn = stored.rule == address(0) || stored.rule == rule;
        if (stored.kind != StageKind.Rule || !isOwn) revert InvalidRule(stage, rule);
        if (rule.code.length == 0) revert NotAContract(rule);

        stored.rule = rule;
        emit IDropEvents.RuleSet(stage, rule, terms);

        IStageRule(rule).setTerms(stage, terms);
    }
}
