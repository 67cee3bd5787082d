// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {CollectionSettings, DropSettings} from "../Types.sol";
import {Validators} from "../libraries/Validators.sol";
import {BackOffice} from "../shared/BackOffice.sol";
import {LinkedERC721MirrorDrop} from "./LinkedERC721MirrorDrop.sol";

/// @title ValidatedERC721MirrorDrop
/// @notice A `LinkedERC721MirrorDrop` with ERC-721C: a validator of the owner's choice decides on every transfer.
contract ValidatedERC721MirrorDrop is LinkedERC721MirrorDrop {
    constructor(
        BackOffice backOffice,
        DropSettings memory settings,
        CollectionSettings memory collection,
        bytes memory extras
    ) LinkedERC721MirrorDrop(backOffice, settings, collection, extras) {}

    /// @notice ERC-721C: how the validator is asked.
    function getTransferValidationFunction() external pure returns (bytes4 functionSignature, bool isViewFunction) {
        return (Validators.FOR_TOKENS, true);
    }

    /// @notice ERC-165.
    function supportsInterface(bytes4 interfaceId) public view override returns (bool) {
        return Validators.isCreatorToken(interfaceId) || super.supportsInterface(interfaceId);
    }

    function _update(address to, uint256 tokenId, address auth) internal override returns (address) {
        Validators.requireAllowed(_ownerOf(tokenId), to, tokenId);
        return super._update(to, tokenId, auth);
    }
}
