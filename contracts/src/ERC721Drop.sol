// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC2981} from "@openzeppelin/contracts/token/common/ERC2981.sol";
import {ERC721A} from "erc721a/contracts/ERC721A.sol";
import {Drop} from "./Drop.sol";
import {collectionState} from "./State.sol";
import {CollectionSettings, DropSettings} from "./Types.sol";
import {Collection} from "./abstracts/Collection.sol";

/// @title ERC721Drop
/// @notice A drop of new ERC-721 tokens, numbered from 1.
/// @dev ERC721A comes first, since `LinkedERC721Drop` counts on its place in storage.
contract ERC721Drop is ERC721A, Drop, Collection {
    /// @notice The kind of drop, as the config names it.
    string public constant STANDARD = "erc721";
    /// @dev ERC721A keeps 64 spare bits beside each balance. They hold a byte of `claimed` for each of the first
    /// stages, which saves a new storage slot per vault. A full byte means that the count is in `Drop`'s own mapping.
    uint256 private constant PACKED_STAGES = 8;
    uint256 private constant FULL_BYTE = 0xff;
    /// @dev A token's first transfer searches back to the start of its batch, so batches are kept short.
    uint256 private constant BATCH_SIZE = 8;

    constructor(DropSettings memory settings, CollectionSettings memory collection)
        ERC721A("", "")
        Drop(settings)
        Collection(collection)
    {}

    /// @notice Mints from the owner's reserve.
    function mintReserve(address recipient, uint256 quantity) external onlyOwner {
        _spendReserve(recipient, quantity);
        _mintInBatches(recipient, quantity);
    }

    /// @notice The collection's name.
    function name() public view override returns (string memory) {
        return collectionState().name;
    }

    /// @notice The collection's symbol.
    function symbol() public view override returns (string memory) {
        return collectionState().symbol;
    }

    /// @inheritdoc ERC721A
    function tokenURI(uint256 tokenId) public view override returns (string memory) {
        if (!_exists(tokenId)) revert URIQueryForNonexistentToken();
        return _uriOf(tokenId);
    }

    /// @inheritdoc ERC721A
    function supportsInterface(bytes4 interfaceId) public view virtual override(ERC721A, ERC2981) returns (bool) {
        return ERC721A.supportsInterface(interfaceId) || _supportsCollectionInterface(interfaceId);
    }

    /// @notice How many tokens have been minted, by claims and from the reserve.
    function totalDelivered() public view override returns (uint256) {
        return _totalMinted();
    }

    /// @notice How much a vault has claimed in a stage that is not gated.
    function claimed(uint256 stage, address vault) public view override returns (uint256) {
        if (stage < PACKED_STAGES) {
            uint256 packed = (uint256(_getAux(vault)) >> (stage << 3)) & FULL_BYTE;
            if (packed != FULL_BYTE) return packed;
        }
        return super.claimed(stage, vault);
    }

    function _setClaimed(uint256 stage, address vault, uint256 total) internal override {
        if (stage < PACKED_STAGES) {
            uint256 shift = stage << 3;
            uint256 packed = total < FULL_BYTE ? total : FULL_BYTE;
            // forge-lint: disable-next-line(unsafe-typecast) eight bytes fit
            _setAux(vault, uint64((_getAux(vault) & ~(FULL_BYTE << shift)) | (packed << shift)));
            if (packed != FULL_BYTE) return;
        }
        super._setClaimed(stage, vault, total);
    }

    function _deliver(uint256, address recipient, uint256 quantity, uint256[] memory) internal override {
        _mintInBatches(recipient, quantity);
    }

    /// @dev ERC721A counts its mints.
    function _countDelivered(uint256) internal override {}

    function _startTokenId() internal pure override returns (uint256) {
        return 1;
    }

    /// @dev Calls no receiver hook: a vault that is an EIP-7702 account has code, and may well lack one.
    function _mintInBatches(address recipient, uint256 quantity) private {
        for (; quantity > BATCH_SIZE; quantity -= BATCH_SIZE) {
            _mint(recipient, BATCH_SIZE);
        }
        _mint(recipient, quantity);
    }
}
