// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../Errors.sol" as Errors;
import {Stage, StageKind} from "../Types.sol";
import {Supply} from "./Supply.sol";

/// @title Stages
/// @notice Stores the stages, and decides whether one is open and has supply.
abstract contract Stages is Supply {
    /// @dev What every claim needs fills the first slot. Amounts keep a slot each, so none is ever truncated.
    struct StoredStage {
        StageKind kind;
        bool closed;
        bool deliverToAnyone;
        // Set from the first cap on. A stage without one saves the write to `claimed`.
        bool counted;
        uint32 start;
        uint32 end;
        address scope;
        bytes32 root;
        uint256 price;
        uint256 quota;
        uint256 maxSupply;
        uint256 claimed;
        uint256 tokenId;
        // Whether the stage had already started when it was last set.
        bool startedEarlier;
        string name;
    }

    /// @notice How many stages there are. They are numbered from 0, and a number is never reused.
    uint256 public stageCount;
    mapping(uint256 stage => StoredStage) internal _stages;

    /// @notice A stage was added or changed.
    event StageSet(uint256 indexed stage, Stage settings);

    /// @notice Changes a stage, or adds one if `stage` is `stageCount()`. What has been claimed stays claimed.
    function setStage(uint256 stage, Stage memory settings) external onlyOwner {
        _setStage(stage, settings);
    }

    /// @notice All stages, by number.
    /// @return settings Each stage's settings.
    /// @return claimedSinceCap What each stage has handed out. A stage that never had a cap keeps no count, and gives 0.
    function getStages() external view returns (Stage[] memory settings, uint256[] memory claimedSinceCap) {
        uint256 count = stageCount;
        settings = new Stage[](count);
        claimedSinceCap = new uint256[](count);
        for (uint256 i; i < count; ++i) {
            StoredStage storage stored = _stages[i];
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

    function _setStage(uint256 stage, Stage memory settings) internal virtual {
        uint256 count = stageCount;
        if (stage > count) revert Errors.UnknownStage(stage);
        if (settings.end != 0 && settings.end <= settings.start) {
            revert Errors.InvalidWindow(settings.start, settings.end);
        }

        StoredStage storage stored = _stages[stage];
        if (stage == count) {
            if (settings.kind == StageKind.Gated && settings.scope.code.length == 0) {
                revert Errors.NotAContract(settings.scope);
            }
            stageCount = count + 1;
            stored.name = settings.name;
            stored.kind = settings.kind;
            stored.tokenId = settings.tokenId;
        } else {
            _requireSameIdentity(stage, stored, settings);
            if (block.timestamp >= stored.start) stored.startedEarlier = true;
            bool missedClaims = !stored.counted && stored.startedEarlier && totalDelivered() != 0;
            if (settings.maxSupply != 0 && missedClaims) revert Errors.StageCapTooLate(stage);
        }

        if (settings.maxSupply != 0) stored.counted = true;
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

    /// @dev The stage, if it is of this kind and takes claims now.
    function _openStage(uint256 stage, StageKind kind) internal view returns (StoredStage storage stored) {
        _requireUnpaused();
        stored = _stages[stage];
        (StageKind actual, bool closed, uint256 start, uint256 end) =
            (stored.kind, stored.closed, stored.start, stored.end);
        if (actual != kind) {
            _requireKnown(stage);
            revert Errors.WrongStageKind(stage, uint8(actual));
        }
        if (closed) revert Errors.StageClosed(stage);
        if (block.timestamp < start) revert Errors.StageNotStarted(stage, start);
        if (end != 0 && block.timestamp >= end) revert Errors.StageEnded(stage, end);
    }

    /// @dev Holds a quantity to the stage's supply and the drop's.
    function _requireAvailable(uint256 stage, StoredStage storage stored, uint256 quantity) internal view {
        if (quantity == 0) revert Errors.NothingToClaim();
        if (stored.counted && stored.maxSupply != 0) {
            uint256 left = _left(stored.maxSupply, stored.claimed);
            if (quantity > left) revert Errors.StageSupplyExceeded(stage, quantity, left);
        }
        _requireSupply(quantity);
    }

    /// @dev A limit can be lowered below what is already used.
    function _left(uint256 limit, uint256 used) internal pure returns (uint256) {
        unchecked {
            return limit > used ? limit - used : 0;
        }
    }

    /// @dev An unknown stage reads as an allowlist that nobody is on. So only a refusal pays for this read.
    function _requireKnown(uint256 stage) internal view {
        if (stage >= stageCount) revert Errors.UnknownStage(stage);
    }

    function _requireSameIdentity(uint256 stage, StoredStage storage stored, Stage memory settings) private view {
        bool same = settings.kind == stored.kind && settings.tokenId == stored.tokenId
            && keccak256(bytes(settings.name)) == keccak256(bytes(stored.name))
            && (settings.kind != StageKind.Gated || settings.scope == stored.scope);
        if (!same) revert Errors.StageIdentityChanged(stage);
    }
}
