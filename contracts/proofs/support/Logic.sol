// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

// Solidity's `&&` and `||` branch, and each branch doubles the paths that Halmos walks. These do not.

function both(bool a, bool b) pure returns (bool result) {
    assembly {
        result := and(a, b)
    }
}

function either(bool a, bool b) pure returns (bool result) {
    assembly {
        result := or(a, b)
    }
}

function implies(bool premise, bool conclusion) pure returns (bool) {
    return either(!premise, conclusion);
}

/// @dev `amount` if `condition` holds, and otherwise 0.
function onlyIf(bool condition, uint256 amount) pure returns (uint256 result) {
    assembly {
        result := and(amount, sub(0, condition))
    }
}

/// @dev Checked arithmetic would revert where it overflows, and so hide that path. `fitIn` rules an overflow out.
function grewBy(uint256 was, uint256 is_, uint256 step) pure returns (bool) {
    unchecked {
        return is_ == was + step;
    }
}

/// @dev Whether `a + b <= limit`, where the sum may overflow.
function fitIn(uint256 a, uint256 b, uint256 limit) pure returns (bool) {
    unchecked {
        return both(a <= limit, b <= limit - a);
    }
}
