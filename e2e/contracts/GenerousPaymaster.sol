// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

struct Operation {
    address a;
    uint256 b;
    bytes c;
    bytes d;
    bytes32 e;
    uint256 f;
    bytes32 g;
    bytes h;
    bytes i;
}

/// @dev An ERC-4337 paymaster that pays for everything.
contract GenerousPaymaster {
    function validatePaymasterUserOp(Operation calldata, bytes32, uint256)
        external
        pure
        returns (bytes memory, uint256)
    {}
}
