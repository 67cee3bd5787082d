// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../Errors.sol" as Errors;
import {COUNTED, DropState, LOCKED, StoredStage, dropState} from "../State.sol";
import {Stage, StageKind} from "../Types.sol";
import {Rules} from "../libraries/Rules.sol";
import {Office} from "./Office.sol";

/// @title StageOffice
/// @notice Stores a drop's stages, and reads them back.
abstract contract StageOffice is Office {
    /// @notice Changes a stage, or adds the next one.
    /// @dev No outside call gets here. The drop has a `setStage` of its own, which decides who may call and what.
    function setStage(uint256 stage, Stage memory settings) external payable onlyAsDrop {
        DropState storage state = dropState();
        if (stage > state.stageCount) revert Errors.UnknownStage(stage);
        if (settings.end != 0 && settings.end <= settings.start) {
            revert Errors.InvalidWindow(settings.start, settings.end);
        }

        StoredStage storage stored = state.stages[stage];
        if (stage == state.stageCount) {
            _setIdentity(stage, stored, settings);
            ++state.stageCount;
        } else {
            if (stored.traits & LOCKED != 0) revert Errors.StageIsLocked(stage);
            _requireSameIdentity(stage, stored, settings);
            if (block.timestamp >= stored.start) stored.startedEarlier = true;
            bool isFirstCap = settings.maxSupply != 0 && stored.traits & COUNTED == 0;
            if (isFirstCap && stored.startedEarlier && _delivered() != 0) revert Errors.StageCapTooLate(stage);
        }

        if (settings.maxSupply != 0) stored.traits |= COUNTED;
        stored.closed = settings.closed;
        stored.deliverToAnyone = settings.deliverToAnyone;
        stored.start = settings.start;
        stored.end = settings.end;
        stored.scope = settings.scope;
        stored.root = settings.root;
        stored.price = settings.price;
        stored.quota = settings.quota;
        stored.maxSupply = settings.maxSupply;
        emit StageSet(stage, settings);
    }

    /// @notice Gives a stage of the kind `Rule` its rule, without which it takes no claims, or new terms.
    /// @param rule An `IStageRule`. Cannot change.
    /// @param terms What the rule is told.
    function setRule(uint256 stage, address rule, bytes memory terms) external onlyOwner {
        Rules.set(stage, rule, terms);
    }

    /// @notice The stage's `IStageRule`, or 0 if it has none.
    function ruleOf(uint256 stage) external view returns (address) {
        return dropState().stages[stage].rule;
    }

    /// @notice All stages, by number.
    /// @return settings Each stage's settings.
    /// @return claimedSinceCap What each stage has handed out. A stage that never had a cap keeps no count, and gives 0.
    function getStages() external view returns (Stage[] memory settings, uint256[] memory claimedSinceCap) {
        DropState storage state = dropState();
        settings = new Stage[](state.stageCount);
        claimedSinceCap = new uint256[](settings.length);
        for (uint256 i; i < settings.length; ++i) {
            StoredStage storage stored = state.stages[i];
            Stage memory stage = settings[i];
            stage.name = stored.name;
            stage.kind = stored.kind;
            stage.closed = stored.closed;
            stage.deliverToAnyone = stored.deliverToAnyone;
            stage.start = stored.start;
            stage.end = stored.end;
            stage.scope = stored.scope;
            stage.root = stored.root;
            stage.price = stored.price;
            stage.quota = stored.quota;
            stage.maxSupply = stored.maxSupply;
            stage.tokenId = stored.tokenId;
            claimedSinceCap[i] = stored.claimed;
        }
    }

    function _setIdentity(uint256 stage, StoredStage storage stored, Stage memory settings) private {
        if (settings.kind == StageKind.Gated) {
            if (settings.scope == address(this)) revert Errors.GateIsTheDrop(stage);
            if (settings.scope.code.length == 0) revert Errors.NotAContract(settings.scope);
        }
        stored.name = settings.name;
        stored.kind = settings.kind;
        stored.tokenId = settings.tokenId;
    }

    function _requireSameIdentity(uint256 stage, StoredStage storage stored, Stage memory settings) private view {
        bool same = settings.kind == stored.kind && settings.tokenId == stored.tokenId
            && keccak256(bytes(settings.name)) == keccak256(bytes(stored.name))
            && (settings.kind != StageKind.Gated || settings.scope == stored.scope);
        if (!same) revert Errors.StageIdentityChanged(stage);
    }
}
