// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @dev None of these is a proof, and `npm run prove` fails unless it sees that.
contract Canaries {
    function check_everyPathReverts(uint256 x) public pure {
        require(x > 1);
        require(x < 1);
    }

    /// @dev That a product of two 100-bit primes has no factors.
    /// @custom:halmos --solver-timeout-assertion 1s
    function check_noSolverFinishes(uint128 x, uint128 y) public pure {
        assert(uint256(x) * y != ((1 << 100) - 15) * ((1 << 100) - 99));
    }

    function check_aLoopHasNoBound(uint256 rounds) public pure {
        for (uint256 i; i < rounds; ++i) {
            assert(i < 1000);
        }
    }
}
