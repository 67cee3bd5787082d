// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {BitMaps} from "@openzeppelin/contracts/utils/structs/BitMaps.sol";
import "../Errors.sol" as Errors;
import "../State.sol" as State;
import {DropState, StoredStage, dropState} from "../State.sol";
import {Request, Stage, StageKind, Terms, Vesting} from "../Types.sol";
import {Lists} from "../libraries/Lists.sol";
import {Locks} from "../libraries/Locks.sol";
import {Schedules} from "../libraries/Schedules.sol";
import {Office} from "./Office.sol";
import {StageOffice} from "./StageOffice.sol";

/// @title TermsOffice
/// @notice Keeps the terms of allowlist stages: who may claim, the vesting and the lock.
abstract contract TermsOffice is Office {
    using BitMaps for BitMaps.BitMap;

    uint256 private constant MOST_LOCKS = 32;

    /// @notice The drop's `setStage`, and the stage's terms with it, so that no claim comes between the two.
    /// Locking cannot be undone.
    function setStageAndTerms(uint256 stage, Stage calldata settings, Terms calldata terms) external onlyOwner {
        _inDrop(abi.encodeCall(StageOffice.setStage, (stage, settings)));
        _setTerms(stage, terms, _delivered());
    }

    /// @notice Every stage's terms, by number. `setAside` is what is left of it.
    function getTerms() external view returns (Terms[] memory terms) {
        DropState storage state = dropState();
        terms = new Terms[](state.stageCount);
        for (uint256 i; i < terms.length; ++i) {
            StoredStage storage stored = state.stages[i];
            terms[i] = Terms({
                claimByAnyone: stored.traits & State.CLAIM_BY_ANYONE != 0,
                locked: stored.traits & State.LOCKED != 0,
                whole: stored.traits & State.WHOLE != 0,
                setAside: stored.setAside,
                vesting: stored.vesting
            });
        }
    }

    /// @notice The locked stages, first locked first. That is their order of rank if an ERC-20 drop is short of tokens.
    function lockedStages() external view returns (uint256[] memory) {
        return dropState().lockedStages;
    }

    /// @notice What the locked stages that have not ended still owe.
    function totalSetAside() external view returns (uint256) {
        return Locks.setAside();
    }

    /// @notice How much of a quota has vested by now, claimed or not.
    function vested(uint256 stage, uint256 quota) public view returns (uint256) {
        return Schedules.vested(dropState().stages[stage].vesting, quota);
    }

    /// @notice Reverts if a claim asks for more than has vested. The drop asks this, for a quota that it has proven.
    function requireVested(Request calldata request, uint256 quota) external view {
        uint256 used = _drop().claimed(request.stage, request.vault);
        uint256 limit = vested(request.stage, quota);
        // A stage that is not locked may have been slowed down.
        uint256 claimable = limit > used ? limit - used : 0;
        if (request.quantity > claimable) revert Errors.NotVestedYet(request.vault, request.quantity, claimable);
    }

    /// @notice Whether this row of a stage's list has been claimed in full. It is how to ask a stage of whole claims.
    function isClaimed(uint256 stage, address vault, uint256 quota, uint256 price, bytes32[] calldata proof)
        external
        view
        returns (bool)
    {
        StoredStage storage stored = dropState().stages[stage];
        (bytes32 root, uint256 place) = Lists.rootAndPlaceOf(Lists.leafOf(vault, quota, price), proof);
        if (root != stored.root) revert Errors.NotOnList(vault, stored.root);
        if (stored.traits & State.WHOLE != 0) return stored.claimedPlaces.get(place);
        return _drop().claimed(stage, vault) >= quota;
    }

    function _setTerms(uint256 stage, Terms memory terms, uint256 delivered) internal {
        if (stage >= dropState().stageCount) revert Errors.UnknownStage(stage);
        StoredStage storage stored = dropState().stages[stage];
        bool fits = terms.locked ? !stored.closed : terms.setAside == 0;
        if (!fits || stored.kind != StageKind.Allowlist) revert Errors.InvalidTerms(stage);
        if (!_isValid(terms.vesting, stored.end)) revert Errors.InvalidVesting(stage);
        if (terms.whole && !_canBeWhole(stored, terms, delivered)) revert Errors.WholeClaimsNotPossible(stage);

        stored.vesting = terms.vesting;
        stored.traits &= State.COUNTED;
        if (terms.claimByAnyone) stored.traits |= State.CLAIM_BY_ANYONE;
        if (terms.vesting.end != 0) stored.traits |= State.VESTS;
        if (terms.whole) stored.traits |= State.WHOLE;
        if (terms.locked) _lock(stage, stored, terms.setAside, delivered);
        emit TermsSet(stage, terms);
    }

    function _lock(uint256 stage, StoredStage storage stored, uint256 amount, uint256 delivered) private {
        DropState storage state = dropState();
        if (state.lockedStages.length == MOST_LOCKS) revert Errors.TooManyLocks(MOST_LOCKS);
        uint256 left = state.claimCeiling - delivered - Locks.setAside();
        if (amount > left) revert Errors.SupplyExceeded(amount, left);

        stored.traits |= state.lockedStages.length == 0 ? State.LOCKED : State.LOCKED | State.BEHIND_OTHER_LOCKS;
        (stored.setAside, stored.setAsideAtLock) = (amount, amount);
        state.lockedStages.push(stage);
        state.flags |= State.HAS_LOCKS;
    }

    /// @dev The bits know nothing of claims that were counted by vault.
    function _canBeWhole(StoredStage storage stored, Terms memory terms, uint256 delivered)
        private
        view
        returns (bool)
    {
        return terms.locked && terms.vesting.end == 0 && stored.traits & State.COUNTED == 0
            && dropState().flags & State.IS_COLLECTION == 0 && (!stored.startedEarlier || delivered == 0);
    }

    function _isValid(Vesting memory v, uint256 stageEnd) private pure returns (bool) {
        if (v.end == 0) return v.start == 0 && v.cliff == 0 && v.atStart == 0 && v.steps == 0;
        return v.start < v.end && (v.cliff == 0 || (v.cliff >= v.start && v.cliff <= v.end))
            && v.atStart <= Schedules.ALL && (stageEnd == 0 || stageEnd > v.end);
    }
}
