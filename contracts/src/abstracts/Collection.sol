// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {NotBurnable} from "../Errors.sol";
import {ERC2981} from "@openzeppelin/contracts/token/common/ERC2981.sol";
import {collectionState} from "../State.sol";
import {CollectionSettings, Metadata} from "../Types.sol";
import {ICollectionEvents} from "../interfaces/IDropEvents.sol";
import {CollectionOffice} from "../shared/CollectionOffice.sol";
import {Owned} from "./Owned.sol";
import {Parts} from "./Parts.sol";

/// @title Collection
/// @notice What every NFT drop has: metadata with a delayed reveal and a freeze, and ERC-2981 royalties.
abstract contract Collection is ICollectionEvents, Owned, Parts, ERC2981 {
    constructor(CollectionSettings memory settings) {
        _inBackOffice(abi.encodeCall(CollectionOffice.setUpCollection, (settings)));
        _setRoyalty(settings.royaltyReceiver, settings.royalty);
    }

    /// @notice For the owner: changes the metadata. Giving it a `baseURI` is the reveal.
    function setMetadata(Metadata calldata metadata_) external virtual {
        metadata_;
        _inBackOffice();
    }

    /// @notice Sets the royalty on every token, in basis points. Zero removes it.
    function setRoyalty(address receiver, uint96 royalty) external onlyOwner {
        _setRoyalty(receiver, royalty);
    }

    /// @notice Whether the metadata can never change again.
    function metadataFrozen() public view returns (bool) {
        return collectionState().frozen;
    }

    /// @notice A commitment to the artwork and its order, made at deployment, or 0.
    function provenanceHash() public view returns (bytes32) {
        return collectionState().provenanceHash;
    }

    function _requireBurnable() internal view {
        if (!collectionState().burnable) revert NotBurnable();
    }

    function _uriOf(uint256 tokenId) internal view returns (string memory) {
        return CollectionOffice(address(this)).uriOf(tokenId);
    }

    function _supportsCollectionInterface(bytes4 interfaceId) internal view returns (bool) {
        // 0x49064906 is ERC-4906.
        return interfaceId == 0x49064906 || ERC2981.supportsInterface(interfaceId);
    }

    function _setRoyalty(address receiver, uint96 royalty) internal {
        if (royalty == 0) _deleteDefaultRoyalty();
        else _setDefaultRoyalty(receiver, royalty);
        emit RoyaltySet(receiver, royalty);
    }
}
