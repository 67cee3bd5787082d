// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {TooLittleGas} from "../Errors.sol";

/// @title Gas
/// @notice Tells a call that was refused from one that ran out of gas.
library Gas {
    /// @notice For a failed call that the drop would pass over. Reverts if it may have failed for want of gas.
    /// @dev Otherwise `eth_estimateGas`, which seeks the least gas that succeeds, would starve the call.
    /// A starved call leaves a 64th of the gas for each proxy on its way, which is far from a half.
    function requireNotStarved(address target, uint256 gasBefore) internal view {
        if (gasleft() < gasBefore / 2) revert TooLittleGas(target);
    }
}
