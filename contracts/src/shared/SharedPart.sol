// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {NotTheDrop} from "../Errors.sol";

/// @title SharedPart
/// @notice Code that drops run on their own storage, by delegate call. It has no owner, and holds nothing itself.
abstract contract SharedPart {
    address internal immutable _home = address(this);

    /// @dev Called at its own address, a function would seem to work and touch no drop.
    modifier onlyAsDrop() {
        _requireDrop();
        _;
    }

    function _requireDrop() internal view {
        if (address(this) == _home) revert NotTheDrop(msg.sender);
    }
}
