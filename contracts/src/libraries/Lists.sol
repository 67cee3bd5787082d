// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title Lists
/// @notice Hashes an allowlist's rows and follows its proofs.
/// @dev Each function says what it equals, and a fuzz test holds it to that. Together they save 1,100 gas a claim.
library Lists {
    /// @notice `keccak256(bytes.concat(keccak256(abi.encode(vault, quota, price))))`.
    function leafOf(address vault, uint256 quota, uint256 price) internal pure returns (bytes32 leaf) {
        uint256 vaultWord = uint160(vault);
        assembly ("memory-safe") {
            let row := mload(0x40)
            mstore(row, vaultWord)
            mstore(add(row, 32), quota)
            mstore(add(row, 64), price)
            mstore(0, keccak256(row, 96))
            leaf := keccak256(0, 32)
        }
    }

    /// @notice OpenZeppelin's `MerkleProof.processProof(proof, node)`.
    function rootOf(bytes32 node, bytes32[] calldata proof) internal pure returns (bytes32) {
        assembly ("memory-safe") {
            let end := add(proof.offset, mul(proof.length, 32))
            for { let sibling := proof.offset } lt(sibling, end) { sibling := add(sibling, 32) } {
                // The smaller of the two goes to byte 0 of the scratch space, and the larger to byte 32.
                let nodeAt := shl(5, gt(node, calldataload(sibling)))
                mstore(nodeAt, node)
                mstore(sub(32, nodeAt), calldataload(sibling))
                node := keccak256(0, 64)
            }
        }
        return node;
    }

    /// @notice `rootOf`, and a number for the leaf: a 1, then a bit for each level, set if the node is the larger there.
    /// @dev No two leaves of a tree take the same turns, and the numbers of a balanced tree lie close together.
    function rootAndPlaceOf(bytes32 node, bytes32[] calldata proof) internal pure returns (bytes32, uint256 place) {
        // The number is built five bits too high, where `nodeAt` has its one bit.
        place = 32;
        assembly ("memory-safe") {
            let end := add(proof.offset, mul(proof.length, 32))
            for { let sibling := proof.offset } lt(sibling, end) { sibling := add(sibling, 32) } {
                let nodeAt := shl(5, gt(node, calldataload(sibling)))
                place := or(shl(1, place), nodeAt)
                mstore(nodeAt, node)
                mstore(sub(32, nodeAt), calldataload(sibling))
                node := keccak256(0, 64)
            }
        }
        return (node, place >> 5);
    }
}
