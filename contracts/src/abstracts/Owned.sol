// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Ownable2Step} from "@openzeppelin/contracts/access/Ownable2Step.sol";
import {OwnerRequired} from "../Errors.sol";

/// @title Owned
/// @notice Two-step ownership that cannot be given up.
abstract contract Owned is Ownable2Step {
    /// @notice Always reverts.
    function renounceOwnership() public pure override {
        revert OwnerRequired();
    }
}
