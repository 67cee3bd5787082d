// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC2981} from "@openzeppelin/contracts/token/common/ERC2981.sol";
import {ERC1155} from "@openzeppelin/contracts/token/ERC1155/ERC1155.sol";
import {IERC1155Receiver} from "@openzeppelin/contracts/token/ERC1155/IERC1155Receiver.sol";
import {Drop} from "./Drop.sol";
import {InvalidRecipient} from "./Errors.sol";
import {CollectionSettings, DropSettings} from "./Types.sol";
import {Collection} from "./abstracts/Collection.sol";

/// @title ERC1155Drop
/// @notice A drop of editions. Each stage names the token id that it hands out.
contract ERC1155Drop is Drop, Collection, ERC1155 {
    /// @notice The kind of drop, as the config names it.
    string public constant STANDARD = "erc1155";
    /// @notice The collection's name.
    string public name;
    /// @notice The collection's symbol.
    string public symbol;

    constructor(DropSettings memory settings, CollectionSettings memory collection)
        Drop(settings)
        Collection(collection)
        ERC1155("")
    {
        name = collection.name;
        symbol = collection.symbol;
    }

    /// @notice Mints an edition from the owner's reserve.
    function mintReserve(address recipient, uint256 quantity, uint256 tokenId) external nonReentrant onlyOwner {
        if (recipient == address(0)) revert InvalidRecipient(recipient);
        _spendReserve(recipient, quantity);
        _mintEdition(recipient, tokenId, quantity);
    }

    /// @inheritdoc ERC1155
    function uri(uint256 tokenId) public view override returns (string memory) {
        return _uriOf(tokenId);
    }

    /// @inheritdoc ERC1155
    function supportsInterface(bytes4 interfaceId) public view override(ERC1155, ERC2981) returns (bool) {
        return _supportsCollectionInterface(interfaceId) || ERC1155.supportsInterface(interfaceId);
    }

    function _deliver(uint256 stage, address recipient, uint256 quantity, uint256[] memory) internal override {
        _mintEdition(recipient, _stages[stage].tokenId, quantity);
    }

    /// @dev A recipient's hook is called and obeyed. Unlike in a transfer, having none is no refusal: a vault that
    /// is an EIP-7702 account has code, and may well lack one.
    function _mintEdition(address recipient, uint256 tokenId, uint256 quantity) private {
        uint256[] memory ids = new uint256[](1);
        uint256[] memory amounts = new uint256[](1);
        (ids[0], amounts[0]) = (tokenId, quantity);
        _update(address(0), recipient, ids, amounts);

        (bool ok, bytes memory answer) = recipient.call(
            abi.encodeCall(IERC1155Receiver.onERC1155Received, (msg.sender, address(0), tokenId, quantity, ""))
        );
        if (answer.length == 0) return;
        // forge-lint: disable-next-line(unsafe-typecast) the answer is a selector
        if (!ok || bytes4(answer) != IERC1155Receiver.onERC1155Received.selector) revert InvalidRecipient(recipient);
    }
}
