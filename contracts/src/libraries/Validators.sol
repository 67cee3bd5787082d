// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {collectionState} from "../State.sol";

/// @notice What ERC-721C asks of a transfer validator. It refuses by reverting.
interface ITransferValidator {
    /// @notice For an ERC-721.
    function validateTransfer(address caller, address from, address to, uint256 tokenId) external view;
    /// @notice For an ERC-1155.
    function validateTransfer(address caller, address from, address to, uint256 tokenId, uint256 amount) external;
}

/// @title Validators
/// @notice Puts a drop's transfers to its ERC-721C validator.
library Validators {
    bytes4 internal constant FOR_TOKENS = bytes4(keccak256("validateTransfer(address,address,address,uint256)"));
    bytes4 internal constant FOR_EDITIONS =
        bytes4(keccak256("validateTransfer(address,address,address,uint256,uint256)"));

    /// @notice Reverts if the validator refuses this ERC-721 transfer.
    function requireAllowed(address from, address to, uint256 tokenId) internal view {
        address validator = _validatorOf(from, to);
        if (validator != address(0)) ITransferValidator(validator).validateTransfer(msg.sender, from, to, tokenId);
    }

    /// @notice Reverts if the validator refuses this ERC-1155 transfer.
    function requireAllowed(address from, address to, uint256[] memory ids, uint256[] memory amounts) internal {
        address validator = _validatorOf(from, to);
        for (uint256 i; validator != address(0) && i < ids.length; ++i) {
            ITransferValidator(validator).validateTransfer(msg.sender, from, to, ids[i], amounts[i]);
        }
    }

    /// @notice Whether this is the id of `ICreatorToken`, or of its form from before `getTransferValidationFunction`.
    function isCreatorToken(bytes4 interfaceId) internal pure returns (bool) {
        return interfaceId == 0xad0d7f6c || interfaceId == 0xa07d229a;
    }

    /// @dev Nobody is asked about a mint, a burn, or a transfer that the validator makes itself.
    function _validatorOf(address from, address to) private view returns (address validator) {
        if (from == address(0) || to == address(0)) return address(0);
        validator = collectionState().transferValidator;
        return validator == msg.sender ? address(0) : validator;
    }
}
