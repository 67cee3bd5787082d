// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC2981} from "@openzeppelin/contracts/token/common/ERC2981.sol";
import {MetadataIsFrozen, NotRevealed} from "../Errors.sol";
import {CollectionSettings, Metadata} from "../Types.sol";
import {Owned} from "./Owned.sol";

/// @title Collection
/// @notice What every NFT drop has: metadata with a delayed reveal and a freeze, and ERC-2981 royalties.
abstract contract Collection is Owned, ERC2981 {
    /// @notice A commitment to the artwork and its order, made at deployment, or 0.
    bytes32 public immutable provenanceHash;
    /// @notice Whether the metadata can never change again.
    bool public metadataFrozen;
    Metadata private _metadata;

    /// @notice The metadata was set or revealed.
    event MetadataSet(Metadata metadata);
    /// @notice The metadata can never change again.
    event MetadataFrozen();
    /// @notice The royalty was set, in basis points.
    event RoyaltySet(address receiver, uint96 royalty);
    /// @notice ERC-4906: marketplaces should read these tokens again.
    event BatchMetadataUpdate(uint256 fromTokenId, uint256 toTokenId);
    /// @notice ERC-7572: marketplaces should read `contractURI` again.
    event ContractURIUpdated();

    constructor(CollectionSettings memory settings) {
        provenanceHash = settings.provenanceHash;
        _setMetadata(settings.metadata);
        _setRoyalty(settings.royaltyReceiver, settings.royalty);
    }

    /// @notice Changes the metadata. Giving it a `baseURI` is the reveal.
    function setMetadata(Metadata memory metadata_) external onlyOwner {
        if (metadataFrozen) revert MetadataIsFrozen();
        _setMetadata(metadata_);
    }

    /// @notice Gives up, for good, the right to change the metadata.
    function freezeMetadata() external onlyOwner {
        if (bytes(_metadata.baseURI).length == 0) revert NotRevealed();
        metadataFrozen = true;
        emit MetadataFrozen();
    }

    /// @notice Sets the royalty on every token, in basis points. Zero removes it.
    function setRoyalty(address receiver, uint96 royalty) external onlyOwner {
        _setRoyalty(receiver, royalty);
    }

    /// @notice Where the metadata is.
    function metadata() external view returns (Metadata memory) {
        return _metadata;
    }

    /// @notice The collection's own metadata (ERC-7572).
    function contractURI() external view returns (string memory) {
        return _metadata.contractURI;
    }

    function _uriOf(uint256 tokenId) internal view returns (string memory) {
        bytes memory base = bytes(_metadata.baseURI);
        if (base.length == 0) return _metadata.placeholderURI;
        if (base[base.length - 1] != "/") return string(base);

        // OpenZeppelin's `Strings.toString` is quicker, and too large for the ERC-1155 drop.
        bytes memory rest = bytes(_metadata.uriSuffix);
        do {
            // forge-lint: disable-next-line(unsafe-typecast) a digit's code fits
            rest = bytes.concat(bytes1(uint8(48 + tokenId % 10)), rest);
            tokenId /= 10;
        } while (tokenId != 0);
        return string(bytes.concat(base, rest));
    }

    function _supportsCollectionInterface(bytes4 interfaceId) internal view returns (bool) {
        // 0x49064906 is ERC-4906.
        return interfaceId == 0x49064906 || ERC2981.supportsInterface(interfaceId);
    }

    function _setMetadata(Metadata memory metadata_) private {
        _metadata = metadata_;
        emit MetadataSet(metadata_);
        emit BatchMetadataUpdate(0, type(uint256).max);
        emit ContractURIUpdated();
    }

    function _setRoyalty(address receiver, uint96 royalty) private {
        if (royalty == 0) _deleteDefaultRoyalty();
        else _setDefaultRoyalty(receiver, royalty);
        emit RoyaltySet(receiver, royalty);
    }
}
