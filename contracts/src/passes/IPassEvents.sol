// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title IPassEvents
/// @notice What a drop logs of its passes and signed claims.
interface IPassEvents {
    /// @notice A claim spent this pass. A chain's links follow one another, from the vault's down.
    event PassUsed(bytes32 indexed pass);
    /// @notice This pass, and so every pass below it, has ended.
    /// @param vault 0 if the revoker has not shown that the pass comes from a vault.
    event PassRevoked(bytes32 indexed pass, address indexed vault, address indexed revoker);
    /// @notice All passes that the issuer signed before `epoch` have ended.
    event AllPassesRevoked(address indexed issuer, uint256 epoch);
    /// @notice A signed claim was submitted. Its passes, if any, came just before.
    event NonceUsed(address indexed signer, uint256 nonce);
    /// @notice A signed claim was taken back.
    event NonceCancelled(address indexed signer, uint256 nonce);
}
