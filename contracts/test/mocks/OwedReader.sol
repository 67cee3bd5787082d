// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {BackOffice} from "../../src/shared/BackOffice.sol";

/// @dev A payee that asks, while it is paid, what it and another payee are owed.
contract OwedReader {
    bytes32 public seen;
    address private immutable _other;

    constructor(address other) {
        _other = other;
    }

    receive() external payable {
        BackOffice drop = BackOffice(msg.sender);
        seen = keccak256(abi.encode(drop.owed(address(this)), drop.owed(_other)));
    }
}
