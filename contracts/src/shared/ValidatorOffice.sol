// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {NotAContract, NotValidated} from "../Errors.sol";
import {CollectionState, collectionState} from "../State.sol";
import {ICollectionEvents} from "../interfaces/IDropEvents.sol";
import {Office} from "./Office.sol";

/// @title ValidatorOffice
/// @notice Keeps the ERC-721C transfer validator of a drop that was deployed with one.
abstract contract ValidatorOffice is Office, ICollectionEvents {
    /// @notice ERC-721C: from now on transfers are put to `validator`, or to nobody if it is 0.
    function setTransferValidator(address validator) external onlyOwner {
        _validated();
        _setTransferValidator(validator);
    }

    /// @notice ERC-721C: who decides on transfers, or 0.
    function getTransferValidator() external view returns (address) {
        return _validated().transferValidator;
    }

    function _setTransferValidator(address validator) internal {
        if (validator != address(0) && validator.code.length == 0) revert NotAContract(validator);
        CollectionState storage state = collectionState();
        emit TransferValidatorUpdated(state.transferValidator, validator);
        (state.isValidated, state.transferValidator) = (true, validator);
    }

    function _validated() private view returns (CollectionState storage state) {
        state = collectionState();
        if (!state.isValidated) revert NotValidated();
    }
}
