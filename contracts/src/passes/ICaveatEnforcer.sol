// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Claim} from "../Types.sol";

/// @title ICaveatEnforcer
/// @notice A further condition on a pass. It is asked in a static call, so it can only refuse.
interface ICaveatEnforcer {
    /// @notice Whether `holder` may make this claim under these terms. Reverting is a refusal too.
    /// @dev The drop holds the claim to its vault, stage, recipient (0 is the vault) and quantity. It reads `tokenIds`
    /// only in a gated stage, and `quota`, `price` and `proof` only in an allowlist stage: elsewhere they can be anything.
    /// A batch's caveats are all asked before its first delivery, so balances and `claimed` lag behind it.
    function allows(bytes calldata terms, address holder, Claim calldata claim) external view returns (bool);
}
