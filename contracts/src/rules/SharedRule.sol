// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title SharedRule
/// @notice A rule that the tools know.
/// @dev Its code does not prove what it is: another constructor could leave the same code, with storage or approvals
/// of its own. Its address does, since that follows from the deployer, a salt of 0 and the whole creation code.
abstract contract SharedRule {
    /// @notice The CREATE2 deployer that made it.
    address public immutable deployer = msg.sender;
}
