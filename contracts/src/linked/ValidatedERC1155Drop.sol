// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {CollectionSettings, DropSettings} from "../Types.sol";
import {Validators} from "../libraries/Validators.sol";
import {BackOffice} from "../shared/BackOffice.sol";
import {LinkedERC1155Drop} from "./LinkedERC1155Drop.sol";

/// @title ValidatedERC1155Drop
/// @notice A `LinkedERC1155Drop` with ERC-721C: a validator of the owner's choice decides on every transfer.
contract ValidatedERC1155Drop is LinkedERC1155Drop {
    constructor(
        BackOffice backOffice,
        DropSettings memory settings,
        CollectionSettings memory collection,
        bytes memory extras
    ) LinkedERC1155Drop(backOffice, settings, collection, extras) {}

    /// @notice ERC-721C: how the validator is asked.
    function getTransferValidationFunction() external pure returns (bytes4 functionSignature, bool isViewFunction) {
        return (Validators.FOR_EDITIONS, false);
    }

    /// @notice ERC-165.
    function supportsInterface(bytes4 interfaceId) public view override returns (bool) {
        return Validators.isCreatorToken(interfaceId) || super.supportsInterface(interfaceId);
    }

    function _update(address from, address to, uint256[] memory ids, uint256[] memory amounts) internal override {
        Validators.requireAllowed(from, to, ids, amounts);
        super._update(from, to, ids, amounts);
    }
}
