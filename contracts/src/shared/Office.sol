// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Forward} from "../libraries/Forward.sol";
import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {AlreadySetUp} from "../Errors.sol";
import {IDropEvents} from "../interfaces/IDropEvents.sol";
import {SharedPart} from "./SharedPart.sol";

/// @notice What the back office asks the drop that runs it, since each kind keeps these in a place of its own.
interface IDropFacts {
    /// @notice Who runs the drop.
    function owner() external view returns (address);
    /// @notice How much has been handed out.
    function totalDelivered() external view returns (uint256);
    /// @notice The proceeds that have not been withdrawn.
    function proceeds() external view returns (uint256);
    /// @notice The most that is ever handed out.
    function maxSupply() external view returns (uint256);
    /// @notice How much a vault has claimed in a stage.
    function claimed(uint256 stage, address vault) external view returns (uint256);
}

/// @title Office
/// @notice What the departments of `BackOffice` share: who may call them.
abstract contract Office is SharedPart, IDropEvents {
    modifier onlyOwner() {
        _requireOwner();
        _;
    }

    /// @dev Only a contract that is being created has no code.
    modifier onlyInCreation() {
        _requireCreation();
        _;
    }

    function _drop() internal view returns (IDropFacts) {
        _requireDrop();
        return IDropFacts(address(this));
    }

    /// @dev Runs one of the drop's own functions for the present caller, with whatever the drop's kind adds to it.
    function _inDrop(bytes memory data) internal {
        // slither-disable-next-line unused-return it reverts or returns nothing
        Forward.run(address(this), data);
    }

    function _requireOwner() private view {
        if (msg.sender != _drop().owner()) revert Ownable.OwnableUnauthorizedAccount(msg.sender);
    }

    function _requireCreation() private view {
        if (address(this).code.length != 0) revert AlreadySetUp(address(this));
    }

    function _delivered() internal view returns (uint256) {
        return _drop().totalDelivered();
    }
}
