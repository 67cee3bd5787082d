// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {CollectionSettings, DropSettings} from "../Types.sol";
import {Validators} from "../libraries/Validators.sol";
import {BackOffice} from "../shared/BackOffice.sol";
import {LinkedERC721Drop} from "./LinkedERC721Drop.sol";

/// @title ValidatedERC721Drop
/// @notice A `LinkedERC721Drop` with ERC-721C: a validator of the owner's choice decides on every transfer.
contract ValidatedERC721Drop is LinkedERC721Drop {
    constructor(
        BackOffice backOffice,
        DropSettings memory settings,
        CollectionSettings memory collection,
        bytes memory extras
    ) LinkedERC721Drop(backOffice, settings, collection, extras) {}

    /// @notice ERC-721C: how the validator is asked.
    function getTransferValidationFunction() external pure returns (bytes4 functionSignature, bool isViewFunction) {
        return (Validators.FOR_TOKENS, true);
    }

    /// @notice ERC-165.
    function supportsInterface(bytes4 interfaceId) public view override returns (bool) {
        return Validators.isCreatorToken(interfaceId) || super.supportsInterface(interfaceId);
    }

    function _beforeTokenTransfers(address from, address to, uint256 tokenId, uint256) internal view override {
        Validators.requireAllowed(from, to, tokenId);
    }
}
