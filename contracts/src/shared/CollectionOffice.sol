// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {MetadataIsFrozen, NotACollection, NotRevealed} from "../Errors.sol";
import {CollectionState, IS_COLLECTION, collectionState, dropState} from "../State.sol";
import {CollectionSettings, Metadata} from "../Types.sol";
import {ICollectionEvents} from "../interfaces/IDropEvents.sol";
import {Office} from "./Office.sol";

/// @title CollectionOffice
/// @notice Keeps an NFT drop's metadata, and tells marketplaces of it.
abstract contract CollectionOffice is Office, ICollectionEvents {
    /// @notice Stores the settings, but for the royalty.
    function setUpCollection(CollectionSettings memory settings) public payable onlyInCreation {
        dropState().flags |= IS_COLLECTION;
        CollectionState storage state = collectionState();
        state.name = settings.name;
        state.symbol = settings.symbol;
        state.provenanceHash = settings.provenanceHash;
        _setMetadata(settings.metadata);
    }

    /// @notice The drop's `setMetadata`.
    function setMetadata(Metadata memory metadata_) external onlyOwner {
        if (_collection().frozen) revert MetadataIsFrozen();
        _setMetadata(metadata_);
    }

    /// @notice Gives up, for good, the right to change the metadata.
    function freezeMetadata() external onlyOwner {
        CollectionState storage state = _collection();
        if (bytes(state.metadata.baseURI).length == 0) revert NotRevealed();
        state.frozen = true;
        emit MetadataFrozen();
    }

    /// @notice Where the metadata is.
    function metadata() public view returns (Metadata memory) {
        return _collection().metadata;
    }

    /// @notice The collection's own metadata (ERC-7572).
    function contractURI() external view returns (string memory) {
        return metadata().contractURI;
    }

    /// @notice The URI that a token has, or will have once it is minted.
    function uriOf(uint256 tokenId) public view virtual returns (string memory) {
        Metadata memory where = metadata();
        bytes memory base = bytes(where.baseURI);
        if (base.length == 0) return where.placeholderURI;
        if (base[base.length - 1] != "/") return where.baseURI;
        return string.concat(where.baseURI, Strings.toString(tokenId), where.uriSuffix);
    }

    function _setMetadata(Metadata memory metadata_) private {
        collectionState().metadata = metadata_;
        emit MetadataSet(metadata_);
        emit BatchMetadataUpdate(0, type(uint256).max);
        emit ContractURIUpdated();
    }

    function _collection() private view returns (CollectionState storage) {
        if (dropState().flags & IS_COLLECTION == 0) revert NotACollection(address(this));
        return collectionState();
    }
}
