// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Vesting} from "../Types.sol";

/// @title Schedules
/// @notice Works out how much of a quota has vested.
library Schedules {
    uint256 internal constant ALL = 10_000;

    /// @notice Rounded down, and so never less than a second earlier. From `end` it is the quota exactly.
    // slither-disable-next-line divide-before-multiply the remainder is added
    function vested(Vesting memory vesting, uint256 quota) internal view returns (uint256) {
        if (block.timestamp >= vesting.end) return quota;
        if (block.timestamp < vesting.start) return 0;

        uint256 periods = vesting.end - vesting.start;
        uint256 passed = block.timestamp < vesting.cliff ? 0 : block.timestamp - vesting.start;
        if (vesting.steps != 0) (passed, periods) = (passed * vesting.steps / periods, vesting.steps);

        uint256 part = vesting.atStart * periods + (ALL - vesting.atStart) * passed;
        uint256 whole = ALL * periods;
        // `quota * part / whole`, for a quota of any size.
        // forge-lint: disable-next-line(divide-before-multiply) the remainder is added
        return quota / whole * part + quota % whole * part / whole;
    }
}
