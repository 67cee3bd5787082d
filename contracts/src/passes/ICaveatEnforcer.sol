// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Claim} from "../Types.sol";

/// @title ICaveatEnforcer
/// @notice A further condition on a pass. It is asked in a static call, so it can only refuse.
interface ICaveatEnforcer {
    /// @notice Whether `holder` may make this claim under these terms. Reverting is a refusal too.
    /// @dev The claim's vault, stage, quantity and gate tokens are what the drop will hold it to.
    function allows(bytes calldata terms, address holder, Claim calldata claim) external view returns (bool);
}
