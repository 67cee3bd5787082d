// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";

/// @title Forward
/// @notice Runs a shared part on the storage of the drop.
library Forward {
    /// @notice Runs a call in the part, and reverts as it does.
    function run(address part, bytes memory data) internal returns (bytes memory answer) {
        if (!LowLevelCall.delegatecallNoReturn(part, data)) LowLevelCall.bubbleRevert();
        return LowLevelCall.returnData();
    }

    /// @notice Runs the present call in the part.
    function thisCall(address part) internal returns (bytes memory answer) {
        return run(part, msg.data);
    }
}
