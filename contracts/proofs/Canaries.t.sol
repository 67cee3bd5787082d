// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @dev None of these is a proof, and `npm run prove` fails unless it sees that.
contract Canaries {
    /// @dev Too hard for the moment that Halmos gives a branch, so it walks on as if there were a way through.
    function check_everyPathReverts(uint256 x, uint256 y) public pure {
        unchecked {
            require((x | y) - (x & y) != x ^ y);
        }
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
