// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Claim} from "../Types.sol";
import {ICaveatEnforcer} from "../passes/ICaveatEnforcer.sol";

/// @title MaxPerClaimEnforcer
/// @notice An example of a caveat: no single claim may be larger than the number in the terms.
contract MaxPerClaimEnforcer is ICaveatEnforcer {
    /// @inheritdoc ICaveatEnforcer
    function allows(bytes calldata terms, address, Claim calldata claim) external pure returns (bool) {
        return claim.quantity <= abi.decode(terms, (uint256));
    }
}
