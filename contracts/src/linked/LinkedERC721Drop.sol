// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {StorageSlot} from "@openzeppelin/contracts/utils/StorageSlot.sol";
import {ERC721Drop} from "../ERC721Drop.sol";
import {CollectionSettings, DropSettings} from "../Types.sol";
import {BackOffice} from "../shared/BackOffice.sol";
import {BasicOffice} from "../shared/BasicOffice.sol";
import {Linked} from "./Linked.sol";

/// @title LinkedERC721Drop
/// @notice An `ERC721Drop` on shared parts: a standalone drop or, with blank settings, the shared code of clones.
contract LinkedERC721Drop is Linked, ERC721Drop {
    constructor(
        BackOffice backOffice,
        DropSettings memory settings,
        CollectionSettings memory collection,
        bytes memory extras
    ) Linked(backOffice) ERC721Drop(settings, collection) {
        _setUpExtras(extras);
    }

    /// @notice Sets a clone up, in the transaction that creates it. It reverts at any other time.
    function setUp(DropSettings calldata settings, CollectionSettings calldata collection, bytes calldata extras)
        external
    {
        // Only ERC721A's constructor sets its next id. That is the first variable of the first base with any.
        StorageSlot.getUint256Slot(0).value = _startTokenId();
        _setUpClone(settings, msg.data);
        _setRoyalty(collection.royaltyReceiver, collection.royalty);
        _setUpExtras(extras);
    }

    /// @notice Burns a token, if the drop was deployed burnable. For its holder, and whom that has approved.
    /// It frees no supply and no quota.
    function burn(uint256 tokenId) external {
        _requireBurnable();
        _burn(tokenId, true);
    }

    function _findBackOffice() internal view override returns (BasicOffice) {
        return _linkedBackOffice;
    }
}
