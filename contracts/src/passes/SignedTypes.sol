// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Claim} from "../Types.sol";
import {Pass} from "./TypedData.sol";

/// @notice One link of a chain of passes. The vault signs the first, and each delegate the next.
struct SignedPass {
    Pass pass;
    bytes signature;
}

/// @notice A claim with the signature on its `Order`: the vault's if `passes` is empty, and else the last delegate's.
struct SignedClaim {
    Claim claim;
    SignedPass[] passes;
    uint256 nonce;
    uint256 deadline;
    bytes signature;
}
