// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Create2} from "@openzeppelin/contracts/utils/Create2.sol";

/// @title Deployer
/// @notice Puts shared code on a chain that lacks the usual CREATE2 deployer, and takes the same calls. It has no owner.
contract Deployer {
    /// @notice The call is a salt of 32 bytes, and then a contract's creation code. The answer is its address.
    fallback(bytes calldata call) external returns (bytes memory) {
        return abi.encodePacked(Create2.deploy(0, bytes32(call[:32]), call[32:]));
    }
}
