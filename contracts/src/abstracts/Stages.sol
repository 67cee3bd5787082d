// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../Errors.sol" as Errors;
import {COUNTED, DropState, LOCKED, PAUSED, StoredStage, dropState} from "../State.sol";
import {Stage, StageKind} from "../Types.sol";
import {StageOffice} from "../shared/StageOffice.sol";
import {Supply} from "./Supply.sol";

/// @title Stages
/// @notice Keeps the stages, and decides whether one is open and has supply.
abstract contract Stages is Supply {
    /// @notice Changes a stage, or adds one if `stage` is `stageCount()`. What has been claimed stays claimed.
    function setStage(uint256 stage, Stage memory settings) external onlyOwner {
        _setStage(stage, settings);
    }

    /// @notice How many stages there are. They are numbered from 0, and a number is never reused.
    function stageCount() public view returns (uint256) {
        return dropState().stageCount;
    }

    /// @dev A kind of drop that allows only some stages overrides this, and calls `super`.
    function _setStage(uint256 stage, Stage memory settings) internal virtual {
        _requirePayable(settings.price);
        _inBackOffice(abi.encodeCall(StageOffice.setStage, (stage, settings)));
    }

    function _addStages(Stage[] memory stages) internal {
        for (uint256 i; i < stages.length; ++i) {
            _setStage(stageCount(), stages[i]);
        }
    }

    /// @dev A kind of drop that takes no payment refuses a price here: a stage's, a list's or a rule's.
    function _requirePayable(uint256 price) internal view virtual {}

    function _stage(uint256 stage) internal view returns (StoredStage storage) {
        return dropState().stages[stage];
    }

    /// @dev The stage, if it is of this kind and takes claims now. Its traits are handed on from here, since every
    /// further read of them would cost each claim 140 gas.
    function _openStage(uint256 stage, StageKind kind)
        internal
        view
        returns (StoredStage storage stored, uint256 traits)
    {
        DropState storage state = dropState();
        stored = state.stages[stage];
        (StageKind actual, bool closed, uint256 start, uint256 end) =
            (stored.kind, stored.closed, stored.start, stored.end);
        traits = stored.traits;
        if (traits & LOCKED == 0 && state.flags & PAUSED != 0) revert Errors.DropPaused();
        if (actual != kind) {
            _requireKnown(stage);
            revert Errors.WrongStageKind(stage, uint8(actual));
        }
        if (closed) revert Errors.StageClosed(stage);
        if (block.timestamp < start) revert Errors.StageNotStarted(stage, start);
        if (end != 0 && block.timestamp >= end) revert Errors.StageEnded(stage, end);
    }

    /// @dev Holds a quantity to the stage's supply and the drop's.
    function _requireAvailable(uint256 stage, uint256 traits, uint256 quantity) internal view {
        if (quantity == 0) revert Errors.NothingToClaim();
        if (traits & COUNTED != 0) _requireUnderCap(stage, quantity);
        if (traits & LOCKED == 0) _requireSupply(quantity);
        else _requireSetAside(stage, traits, quantity);
    }

    /// @dev A locked stage draws on what is set aside for it, which the drop's supply always covers.
    function _requireSetAside(uint256 stage, uint256, uint256 quantity) internal view virtual {
        uint256 left = _stage(stage).setAside;
        if (quantity > left) revert Errors.StageSupplyExceeded(stage, quantity, left);
    }

    function _countInStage(uint256 stage, uint256 traits, uint256 quantity) internal {
        StoredStage storage stored = _stage(stage);
        if (traits & COUNTED != 0) stored.claimed += quantity;
        if (traits & LOCKED != 0) stored.setAside -= quantity;
    }

    /// @dev A limit can be lowered below what is already used.
    function _left(uint256 limit, uint256 used) internal pure returns (uint256) {
        unchecked {
            return limit > used ? limit - used : 0;
        }
    }

    /// @dev An unknown stage reads as an allowlist that nobody is on. So only a refusal pays for this read.
    function _requireKnown(uint256 stage) internal view {
        if (stage >= stageCount()) revert Errors.UnknownStage(stage);
    }

    function _requireUnderCap(uint256 stage, uint256 quantity) private view {
        StoredStage storage stored = _stage(stage);
        if (stored.maxSupply == 0) return;
        uint256 left = _left(stored.maxSupply, stored.claimed);
        if (quantity > left) revert Errors.StageSupplyExceeded(stage, quantity, left);
    }
}
