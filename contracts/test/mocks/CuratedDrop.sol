// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC2981} from "@openzeppelin/contracts/token/common/ERC2981.sol";
import {ERC721A} from "erc721a/contracts/ERC721A.sol";
import {Drop} from "../../src/Drop.sol";
import {StageNotSupported, SupplyExceeded} from "../../src/Errors.sol";
import {CollectionSettings, DropSettings, Stage} from "../../src/Types.sol";
import {Collection} from "../../src/abstracts/Collection.sol";

/// @dev Uses every extension point that the docs name: two tokens a claim, no free stage, a reserve and metadata.
contract CuratedDrop is Drop, Collection, ERC721A {
    constructor(DropSettings memory settings, CollectionSettings memory collection)
        Drop(settings)
        Collection(collection)
        ERC721A(collection.name, collection.symbol)
    {}

    function gift(address recipient, uint256 quantity) external onlyOwner {
        _spendReserve(recipient, quantity);
        _mint(recipient, quantity);
    }

    function tokenURI(uint256 tokenId) public view override returns (string memory) {
        return _uriOf(tokenId);
    }

    function supportsInterface(bytes4 interfaceId) public view override(ERC721A, ERC2981) returns (bool) {
        return ERC721A.supportsInterface(interfaceId) || _supportsCollectionInterface(interfaceId);
    }

    function _deliver(uint256, address recipient, uint256 quantity, uint256[] memory) internal override {
        _mint(recipient, quantity);
    }

    function _requireSupply(uint256 quantity) internal view override {
        super._requireSupply(quantity);
        if (quantity > 2) revert SupplyExceeded(quantity, 2);
    }

    function _setStage(uint256 stage, Stage memory settings) internal override {
        super._setStage(stage, settings);
        if (settings.price == 0) revert StageNotSupported(stage);
    }
}
