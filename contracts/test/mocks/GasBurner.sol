// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @dev Uses up all the gas that comes with a payment.
contract GasBurner {
    receive() external payable {
        while (true) {}
    }
}
