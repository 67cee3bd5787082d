// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC2981} from "@openzeppelin/contracts/token/common/ERC2981.sol";
import {IERC721A} from "erc721a/contracts/IERC721A.sol";
import {Drop} from "../src/Drop.sol";
import "../src/Errors.sol" as Errors;
import {CollectionSettings, DropSettings, Metadata} from "../src/Types.sol";
import {ICollectionEvents} from "../src/interfaces/IDropEvents.sol";
import {Base} from "./Base.sol";

contract CollectionTest is Base {
    function setUp() public override {
        super.setUp();
        _claim(_public(HOT, 2));
        vm.startPrank(OWNER);
    }

    function test_revealReplacesThePlaceholderAndTellsMarketplaces() public {
        assertEq(_nft().tokenURI(2), "ipfs://hidden");
        Metadata memory metadata = Metadata("ipfs://art/", ".json", "", "ipfs://about");
        vm.expectEmit(address(drop));
        emit ICollectionEvents.MetadataSet(metadata);
        vm.expectEmit(address(drop));
        emit ICollectionEvents.BatchMetadataUpdate(0, type(uint256).max);
        vm.expectEmit(address(drop));
        emit ICollectionEvents.ContractURIUpdated();
        _nft().setMetadata(metadata);
        assertEq(_nft().tokenURI(2), "ipfs://art/2.json");
        assertEq(_office().contractURI(), "ipfs://about");
        assertEq(abi.encode(_office().metadata()), abi.encode(metadata));
    }

    function test_baseWithoutASlashIsEveryTokensURI() public {
        _nft().setMetadata(Metadata("ipfs://one", ".json", "", ""));
        assertEq(_nft().tokenURI(2), "ipfs://one");
    }

    function test_unmintedTokenHasNoURI() public {
        vm.expectRevert(IERC721A.URIQueryForNonexistentToken.selector);
        _nft().tokenURI(3);
    }

    function test_freezeIsForGood() public {
        Metadata memory metadata = Metadata("ipfs://art/", "", "", "");
        _nft().setMetadata(metadata);
        assertFalse(_nft().metadataFrozen());
        vm.expectEmit(address(drop));
        emit ICollectionEvents.MetadataFrozen();
        _office().freezeMetadata();
        assertTrue(_nft().metadataFrozen());
        vm.expectRevert(Errors.MetadataIsFrozen.selector);
        _nft().setMetadata(metadata);
    }

    function test_cannotFreezeBeforeTheReveal() public {
        vm.expectRevert(Errors.NotRevealed.selector);
        _office().freezeMetadata();
    }

    function test_royaltyIsSetAndRemoved() public {
        vm.expectEmit(address(drop));
        emit ICollectionEvents.RoyaltySet(VAULT, 250);
        _nft().setRoyalty(VAULT, 250);
        _assertRoyalty(VAULT, 25);
        _nft().setRoyalty(VAULT, 0);
        _assertRoyalty(address(0), 0);
        vm.expectRevert(abi.encodeWithSelector(ERC2981.ERC2981InvalidDefaultRoyalty.selector, 10_001, 10_000));
        _nft().setRoyalty(VAULT, 10_001);
    }

    function test_startsWithItsSettings() public {
        CollectionSettings memory collection;
        (collection.name, collection.symbol, collection.provenanceHash) = ("Hats", "HAT", "artwork");
        (collection.royaltyReceiver, collection.royalty) = (VAULT, 500);
        string[3] memory kinds = ["ERC721Drop", "ERC721MirrorDrop", "ERC1155Drop"];
        DropSettings memory settings = _settings();
        delete settings.stages;
        for (uint256 i; i < kinds.length; ++i) {
            drop = Drop(factory.nftDrop(form, kinds[i], settings, collection));
            assertEq(string.concat(_nft().name(), _nft().symbol()), "HatsHAT");
            assertEq(_nft().provenanceHash(), collection.provenanceHash);
            _assertRoyalty(VAULT, 50);
            assertTrue(_nft().supportsInterface(0x01ffc9a7), "ERC-165");
            assertTrue(_nft().supportsInterface(0x2a55205a), "ERC-2981");
            assertTrue(_nft().supportsInterface(0x49064906), "ERC-4906");
            assertEq(_nft().supportsInterface(0x80ac58cd), i < 2, "ERC-721");
            assertEq(_nft().supportsInterface(0xd9b67a26), i == 2, "ERC-1155");
            assertFalse(_nft().supportsInterface(0xffffffff));
        }
    }

    function _assertRoyalty(address receiver, uint256 perThousand) private {
        (address actual, uint256 amount) = _nft().royaltyInfo(1, 1000);
        assertEq(actual, receiver);
        assertEq(amount, perThousand);
    }
}
