// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC1155Drop} from "../ERC1155Drop.sol";
import {CollectionSettings, DropSettings} from "../Types.sol";
import {BackOffice} from "../shared/BackOffice.sol";
import {BasicOffice} from "../shared/BasicOffice.sol";
import {Linked} from "./Linked.sol";

/// @title LinkedERC1155Drop
/// @notice An `ERC1155Drop` on shared parts: a standalone drop or, with blank settings, the shared code of clones.
contract LinkedERC1155Drop is Linked, ERC1155Drop {
    constructor(
        BackOffice backOffice,
        DropSettings memory settings,
        CollectionSettings memory collection,
        bytes memory extras
    ) Linked(backOffice) ERC1155Drop(settings, collection) {
        _setUpExtras(extras);
    }

    /// @notice Sets a clone up, in the transaction that creates it. It reverts at any other time.
    function setUp(DropSettings calldata settings, CollectionSettings calldata collection, bytes calldata extras)
        external
    {
        _setUpClone(settings, msg.data);
        _setRoyalty(collection.royaltyReceiver, collection.royalty);
        _setUpExtras(extras);
    }

    /// @notice Burns editions, if the drop was deployed burnable. For its holder, and whom that has approved.
    /// It frees no supply and no quota.
    function burn(address holder, uint256 tokenId, uint256 amount) external {
        _requireBurnable();
        _checkAuthorized(msg.sender, holder);
        _burn(holder, tokenId, amount);
    }

    function _findBackOffice() internal view override returns (BasicOffice) {
        return _linkedBackOffice;
    }
}
