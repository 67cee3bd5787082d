// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Drop} from "../src/Drop.sol";
import "../src/Errors.sol" as Errors;
import {CollectionSettings, DropSettings, Metadata, Stage} from "../src/Types.sol";
import {Base} from "./Base.sol";
import {CuratedDrop} from "./mocks/CuratedDrop.sol";
import {FloorPriceDrop} from "./mocks/FloorPriceDrop.sol";

contract ExtendingTest is Base {
    function _deployDrop(DropSettings memory settings) internal override {
        CollectionSettings memory collection;
        (collection.royaltyReceiver, collection.royalty, settings.reserve) = (VAULT, 500, 2);
        drop = Drop(factory.create(type(CuratedDrop).name, abi.encode(settings, collection)));
    }

    function test_itsOwnLimitHoldsInClaimsAndChecks() public {
        _assertRefused(_public(HOT, 3), "SupplyExceeded", abi.encodeWithSelector(Errors.SupplyExceeded.selector, 3, 2));
        _claim(_public(HOT, 2));
        assertEq(_nft().balanceOf(HOT), 2);
    }

    function test_itsOwnRuleHoldsForFirstAndLaterStages() public {
        bytes memory expected = abi.encodeWithSelector(Errors.StageNotSupported.selector, PUBLIC);
        DropSettings memory settings = _settings();
        Stage memory stage = settings.stages[PUBLIC];
        stage.price = 0;
        vm.expectRevert(expected);
        _setStage(PUBLIC, stage);
        _assertDeployReverts(settings, expected);
    }

    function test_itSpendsItsReserve() public {
        vm.startPrank(OWNER);
        CuratedDrop(address(drop)).gift(HOT, 2);
        assertEq(drop.totalDelivered(), 2);
        vm.expectRevert(abi.encodeWithSelector(Errors.ReserveExceeded.selector, 1, 0));
        CuratedDrop(address(drop)).gift(HOT, 1);
    }

    function test_itsSupplyFallsNoLowerThanWhatIsDelivered() public {
        _claim(_public(HOT, 2));
        vm.startPrank(OWNER);
        vm.expectRevert(abi.encodeWithSelector(Errors.InvalidMaxSupply.selector, 3, 4, MAX_SUPPLY));
        _office().lowerMaxSupply(3);
        _office().lowerMaxSupply(4);
        assertEq(drop.maxSupply(), 4);
    }

    function test_itRevealsFreezesAndHasARoyalty() public {
        vm.startPrank(OWNER);
        _nft().setMetadata(Metadata("ipfs://art/", ".json", "", ""));
        _office().freezeMetadata();
        assertEq(_nft().tokenURI(0), "ipfs://art/0.json");
        assertTrue(_nft().metadataFrozen());
        (address receiver, uint256 amount) = _nft().royaltyInfo(0, 1000);
        assertEq(abi.encode(receiver, amount), abi.encode(VAULT, 50));
    }

    function test_aRuleForStagesCanReadItsOwnImmutable() public {
        drop = Drop(factory.create(type(FloorPriceDrop).name, abi.encode(_settings(), PRICE)));
        assertEq(drop.stageCount(), 3);
        _claim(_public(HOT, 1));
        vm.expectRevert(abi.encodeWithSelector(Errors.StageNotSupported.selector, 0));
        factory.create(type(FloorPriceDrop).name, abi.encode(_settings(), PRICE + 1));
    }
}
