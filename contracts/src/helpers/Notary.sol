// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title Notary
/// @notice Puts a commitment into the chain's logs, where its time cannot be denied. A raffle is drawn by a later block.
contract Notary {
    /// @notice `by` has committed to `digest`, in the matter of `subject`.
    event Committed(bytes32 indexed subject, address indexed by, bytes32 digest);

    /// @notice Anyone can commit to anything, and again. Readers take the first that counts.
    function commit(bytes32 subject, bytes32 digest) external {
        emit Committed(subject, msg.sender, digest);
    }
}
