// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {DropState, StoredStage, dropState} from "../State.sol";

/// @title Locks
/// @notice Adds up what is set aside for locked stages. A stage that has ended is owed nothing.
library Locks {
    /// @notice For all of them.
    function setAside() internal view returns (uint256) {
        return setAsideBefore(type(uint256).max);
    }

    /// @notice For those that were locked before `stage`. So no later lock costs a stage anything, not even gas.
    function setAsideBefore(uint256 stage) internal view returns (uint256 total) {
        DropState storage state = dropState();
        for (uint256 i; i < state.lockedStages.length; ++i) {
            uint256 locked = state.lockedStages[i];
            if (locked == stage) break;
            StoredStage storage stored = state.stages[locked];
            if (stored.end == 0 || block.timestamp < stored.end) total += stored.setAside;
        }
    }
}
