// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC2981} from "@openzeppelin/contracts/token/common/ERC2981.sol";
import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {Drop} from "./Drop.sol";
import {StageNotSupported} from "./Errors.sol";
import {collectionState} from "./State.sol";
import {CollectionSettings, DropSettings, Stage, StageKind} from "./Types.sol";
import {Collection} from "./abstracts/Collection.sol";

/// @title ERC721MirrorDrop
/// @notice A companion collection: gate token N yields token N.
/// @dev Every id belongs to a gate token, so all stages are gated on one collection and there is no reserve.
contract ERC721MirrorDrop is Drop, Collection, ERC721 {
    /// @notice The kind of drop, as the config names it.
    string public constant STANDARD = "erc721-mirror";

    constructor(DropSettings memory settings, CollectionSettings memory collection)
        Drop(settings)
        Collection(collection)
        ERC721("", "")
    {
        _requireNoReserve();
    }

    /// @notice The collection's name.
    function name() public view override returns (string memory) {
        return collectionState().name;
    }

    /// @notice The collection's symbol.
    function symbol() public view override returns (string memory) {
        return collectionState().symbol;
    }

    /// @notice How many tokens exist.
    function totalSupply() external view virtual returns (uint256) {
        return totalDelivered();
    }

    /// @notice Whether this gate token has been used. A token has one companion, so all stages share the answer.
    function isGateTokenUsed(uint256, uint256 tokenId) public view override returns (bool) {
        return super.isGateTokenUsed(0, tokenId);
    }

    /// @inheritdoc ERC721
    function tokenURI(uint256 tokenId) public view override returns (string memory) {
        _requireOwned(tokenId);
        return _uriOf(tokenId);
    }

    /// @inheritdoc ERC721
    function supportsInterface(bytes4 interfaceId) public view virtual override(ERC721, ERC2981) returns (bool) {
        return _supportsCollectionInterface(interfaceId) || ERC721.supportsInterface(interfaceId);
    }

    function _markGateTokenUsed(uint256, uint256 tokenId) internal override {
        super._markGateTokenUsed(0, tokenId);
    }

    function _setStage(uint256 stage, Stage memory settings) internal override {
        super._setStage(stage, settings);
        bool mirrors = settings.kind == StageKind.Gated && settings.quota == 1 && settings.scope == _stage(0).scope;
        if (!mirrors) revert StageNotSupported(stage);
    }

    /// @dev Calls no receiver hook: a vault that is an EIP-7702 account has code, and may well lack one.
    function _deliver(uint256, address recipient, uint256, uint256[] memory gateTokenIds) internal override {
        for (uint256 i; i < gateTokenIds.length; ++i) {
            _mint(recipient, gateTokenIds[i]);
        }
    }
}
