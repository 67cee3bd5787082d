// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {BackOffice} from "../shared/BackOffice.sol";

/// @title Linked
/// @notice For a drop that uses the `BackOffice` and `Passes` that are on the chain already, and so need not create them.
/// @dev Inherit it before the drop, whose constructor asks `_findBackOffice` for this.
abstract contract Linked {
    BackOffice internal immutable _linkedBackOffice;

    constructor(BackOffice backOffice) {
        _linkedBackOffice = backOffice;
    }
}
