// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC2981} from "@openzeppelin/contracts/token/common/ERC2981.sol";
import {ERC1155} from "@openzeppelin/contracts/token/ERC1155/ERC1155.sol";
import {IERC1155Receiver} from "@openzeppelin/contracts/token/ERC1155/IERC1155Receiver.sol";
import {Drop} from "./Drop.sol";
import {InvalidRecipient} from "./Errors.sol";
import {collectionState} from "./State.sol";
import {CollectionSettings, DropSettings, Metadata, Stage} from "./Types.sol";
import {Collection} from "./abstracts/Collection.sol";
import {Gas} from "./libraries/Gas.sol";

/// @title ERC1155Drop
/// @notice A drop of editions. Each stage names the token id that it hands out.
contract ERC1155Drop is Drop, Collection, ERC1155 {
    /// @notice The kind of drop, as the config names it.
    string public constant STANDARD = "erc1155";
    /// @dev Keeps a reveal within one transaction, however many editions there are.
    uint256 private constant MOST_ANNOUNCED = 100;

    /// @dev The ids that a stage or the reserve has named, each once.
    uint256[] private _editions;
    mapping(uint256 tokenId => bool) private _isEdition;

    constructor(DropSettings memory settings, CollectionSettings memory collection)
        Drop(settings)
        Collection(collection)
        ERC1155("")
    {}

    /// @notice Mints an edition from the owner's reserve.
    function mintReserve(address recipient, uint256 quantity, uint256 tokenId) external nonReentrant onlyOwner {
        if (recipient == address(0)) revert InvalidRecipient(recipient);
        _spendReserve(recipient, quantity);
        _noteEdition(tokenId);
        _mintEdition(recipient, tokenId, quantity);
    }

    /// @notice Also emits `URI` for the first 100 editions, which is what makes marketplaces read them again.
    function setMetadata(Metadata calldata metadata_) external override {
        metadata_;
        _inBackOffice();
        for (uint256 i; i < _editions.length && i < MOST_ANNOUNCED; ++i) {
            _announce(_editions[i]);
        }
    }

    /// @notice Emits `URI` for these editions, for a drop that has more than `setMetadata` announces.
    function announceEditions(uint256[] calldata tokenIds) external onlyOwner {
        for (uint256 i; i < tokenIds.length; ++i) {
            _announce(tokenIds[i]);
        }
    }

    /// @notice The collection's name.
    function name() public view returns (string memory) {
        return collectionState().name;
    }

    /// @notice The collection's symbol.
    function symbol() public view returns (string memory) {
        return collectionState().symbol;
    }

    /// @inheritdoc ERC1155
    function uri(uint256 tokenId) public view override returns (string memory) {
        return _uriOf(tokenId);
    }

    /// @inheritdoc ERC1155
    function supportsInterface(bytes4 interfaceId) public view virtual override(ERC1155, ERC2981) returns (bool) {
        return _supportsCollectionInterface(interfaceId) || ERC1155.supportsInterface(interfaceId);
    }

    function _setStage(uint256 stage, Stage memory settings) internal virtual override {
        super._setStage(stage, settings);
        _noteEdition(settings.tokenId);
    }

    function _deliver(uint256 stage, address recipient, uint256 quantity, uint256[] memory) internal override {
        _mintEdition(recipient, _stage(stage).tokenId, quantity);
    }

    function _noteEdition(uint256 tokenId) private {
        if (_isEdition[tokenId]) return;
        _isEdition[tokenId] = true;
        _editions.push(tokenId);
    }

    function _announce(uint256 tokenId) private {
        emit URI(_uriOf(tokenId), tokenId);
    }

    /// @dev A recipient's hook is called and obeyed. Unlike in a transfer, having none is no refusal: a vault that
    /// is an EIP-7702 account has code, and may well lack one.
    function _mintEdition(address recipient, uint256 tokenId, uint256 quantity) private {
        uint256[] memory ids = new uint256[](1);
        uint256[] memory amounts = new uint256[](1);
        (ids[0], amounts[0]) = (tokenId, quantity);
        _update(address(0), recipient, ids, amounts);

        uint256 gasBefore = gasleft();
        (bool ok, bytes memory answer) = recipient.call(
            abi.encodeCall(IERC1155Receiver.onERC1155Received, (msg.sender, address(0), tokenId, quantity, ""))
        );
        if (answer.length == 0) {
            if (!ok) Gas.requireNotStarved(recipient, gasBefore);
            return;
        }
        // forge-lint: disable-next-line(unsafe-typecast) the answer is a selector
        if (!ok || bytes4(answer) != IERC1155Receiver.onERC1155Received.selector) revert InvalidRecipient(recipient);
    }
}
