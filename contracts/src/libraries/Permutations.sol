// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title Permutations
/// @notice Shuffles by "swap or not" (Hoang, Morris and Rogaway, 2012), which gives any one place without the rest.
library Permutations {
    uint256 private constant ROUNDS = 64;

    /// @notice Where `index` goes. For one seed, no two indices below `size` go to the same place.
    function placeOf(uint256 index, uint256 size, bytes32 seed) internal pure returns (uint256) {
        for (uint256 round; round < ROUNDS; ++round) {
            // Each round pairs the indices up, and a coin that both of a pair see alike swaps them or not.
            bytes32 key = keccak256(abi.encode(seed, round));
            uint256 partner = (uint256(key) % size + size - index) % size;
            uint256 coin = uint256(keccak256(abi.encode(key, index > partner ? index : partner))) & 1;
            if (coin == 1) index = partner;
        }
        return index;
    }
}
