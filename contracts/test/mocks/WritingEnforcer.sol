// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Claim} from "../../src/Types.sol";

/// @dev Would allow everything, if it could write.
contract WritingEnforcer {
    uint256 public calls;

    function allows(bytes calldata, address, Claim calldata) external returns (bool) {
        return ++calls != 0;
    }
}
