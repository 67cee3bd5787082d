// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC721MirrorDrop} from "../ERC721MirrorDrop.sol";
import {CollectionSettings, DropSettings} from "../Types.sol";
import {BackOffice} from "../shared/BackOffice.sol";
import {BasicOffice} from "../shared/BasicOffice.sol";
import {Linked} from "./Linked.sol";

/// @title LinkedERC721MirrorDrop
/// @notice An `ERC721MirrorDrop` on shared parts: a standalone drop or, with blank settings, the shared code of clones.
contract LinkedERC721MirrorDrop is Linked, ERC721MirrorDrop {
    uint256 private _burned;

    constructor(
        BackOffice backOffice,
        DropSettings memory settings,
        CollectionSettings memory collection,
        bytes memory extras
    ) Linked(backOffice) ERC721MirrorDrop(settings, collection) {
        _setUpExtras(extras);
    }

    /// @notice Sets a clone up, in the transaction that creates it. It reverts at any other time.
    function setUp(DropSettings calldata settings, CollectionSettings calldata collection, bytes calldata extras)
        external
    {
        _setUpClone(settings, msg.data);
        _setRoyalty(collection.royaltyReceiver, collection.royalty);
        _requireNoReserve();
        _setUpExtras(extras);
    }

    /// @notice Burns a token, if the drop was deployed burnable. For its holder, and whom that has approved.
    /// It frees no supply and no quota.
    function burn(uint256 tokenId) external {
        _requireBurnable();
        _update(address(0), tokenId, msg.sender);
        ++_burned;
    }

    /// @notice How many tokens exist.
    function totalSupply() external view override returns (uint256) {
        return totalDelivered() - _burned;
    }

    function _findBackOffice() internal view override returns (BasicOffice) {
        return _linkedBackOffice;
    }
}
