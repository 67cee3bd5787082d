// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {Drop} from "../../src/Drop.sol";
import "../../src/Errors.sol" as Errors;
import {CollectionSettings, DropSettings} from "../../src/Types.sol";
import {LinkedERC20Drop} from "../../src/linked/LinkedERC20Drop.sol";
import {Passes} from "../../src/passes/Passes.sol";
import {Pass} from "../../src/passes/TypedData.sol";
import {BackOffice} from "../../src/shared/BackOffice.sol";
import {BasicOffice} from "../../src/shared/BasicOffice.sol";
import {Form} from "../Factory.sol";
import {PassBase} from "../PassBase.sol";

contract SharedCodeTest is PassBase {
    function test_aCloneIsThe45BytesOfEip1167() public {
        form = Form.Clone;
        for (uint256 i; i < 4; ++i) {
            address shared = factory.sharedCode(_deployKind(i));
            assertEq(address(drop).code.length, 45);
            assertEq(
                address(drop).code,
                abi.encodePacked(hex"363d3d373d3d3d363d73", shared, hex"5af43d82803e903d91602b57fd5bf3")
            );
        }
    }

    function test_nothingIsSetUpAgain() public {
        for (uint256 i; i < 4; ++i) {
            string memory kind = _deployKind(i);
            _assertSetUpForGood(address(drop), i == 3);
            _assertSetUpForGood(factory.sharedCode(kind), i == 3);
        }
        _assertSetUpForGood(factory.backOffice(), false);
        address annex = _office().annex();
        bytes memory expected = abi.encodeWithSelector(Errors.AlreadySetUp.selector, annex);
        _assertFails(annex, abi.encodeCall(BackOffice.setUpExtras, ("")), expected);
    }

    function test_aCloneNeedsAnOwner() public {
        form = Form.Clone;
        DropSettings memory settings = _settings();
        settings.owner = address(0);
        _assertDeployReverts(settings, abi.encodeWithSelector(Ownable.OwnableInvalidOwner.selector, 0));
    }

    function test_noFormOfAMirrorHasAReserve() public {
        DropSettings memory settings = _settings();
        delete settings.stages;
        settings.reserve = 1;
        for (uint256 i; i < 3; ++i) {
            form = Form(i);
            vm.expectRevert(abi.encodeWithSelector(Errors.ReserveExceeded.selector, 1, 0));
            _deployCollection("ERC721MirrorDrop", settings);
        }
    }

    function test_theSharedCodeIsNoDrop() public {
        for (uint256 i; i < 4; ++i) {
            drop = Drop(factory.sharedCode(_deployKind(i)));
            assertEq(abi.encode(drop.owner(), drop.pendingOwner(), drop.maxSupply()), abi.encode(0, 0, 0));
            // The factory created it.
            vm.expectRevert(abi.encodeWithSelector(Ownable.OwnableUnauthorizedAccount.selector, factory));
            vm.prank(address(factory));
            drop.setStage(0, _stage(PUBLIC));
            _assertRefused(_public(HOT, 1), "UnknownStage", abi.encodeWithSelector(Errors.UnknownStage.selector, 2));
        }
    }

    function test_theSharedCodeTakesNoCoin() public {
        drop = Drop(factory.sharedCode("ERC721Drop"));
        (, bytes memory answer) = _send(HOT, 1, abi.encodeCall(drop.payIn, (1)));
        assertEq(answer, abi.encodeWithSelector(Errors.NotTheDrop.selector, HOT));
    }

    function test_thePartsDoNothingAtTheirOwnAddresses() public {
        (address backOffice, address passes) = _office().parts();
        assertEq(abi.encode(backOffice, passes), abi.encode(factory.backOffice(), factory.passes()));
        bytes memory expected = abi.encodeWithSelector(Errors.NotTheDrop.selector, OWNER);
        _assertFails(backOffice, abi.encodeCall(drop.setStage, (0, _stage(PUBLIC))), expected);
        _assertFails(backOffice, abi.encodeCall(drop.withdraw, ()), expected);
        _assertFails(backOffice, abi.encodeCall(BasicOffice.lowerMaxSupply, (0)), expected);
        _assertFails(backOffice, abi.encodeCall(drop.owner, ()), expected);
        _assertFails(passes, abi.encodeCall(drop.owner, ()), "");
        for (uint256 i; i < 3; ++i) {
            address part = [backOffice, _office().annex(), passes][i];
            _assertFails(part, abi.encodeCall(Passes.revoke, (new Pass[](0))), expected);
            _assertFails(part, abi.encodeCall(Passes.revokeAll, ()), expected);
            _assertFails(part, abi.encodeCall(Passes.cancelNonce, (0)), expected);
        }
    }

    function test_aDropRefusesUnknownCallsAndStrayCoin() public {
        _assertFails(address(drop), hex"12345678", "");
        _assertFails(address(drop), "", "");
        (bool ok,) = _send(HOT, 1, "");
        assertFalse(ok);
        (ok,) = _send(HOT, 1, abi.encodeCall(Passes.revokeAll, ()));
        assertFalse(ok);
    }

    function test_twoDropsShareNoState() public {
        Drop first = drop;
        _deployDrop(_settings());
        _claim(_gated(VAULT, _ids(1)));
        _submit(_order(_fromList(QUOTA), _chain(_pass()), 0));
        vm.startPrank(OWNER);
        _office().lowerMaxSupply(4);
        drop.setPaused(true);
        vm.stopPrank();
        Passes passes = drop.passes();
        vm.prank(VAULT);
        passes.revokeAll();

        drop = first;
        _claim(_gated(VAULT, _ids(1)));
        _submit(_order(_fromList(QUOTA), _chain(_pass()), 0));
        (uint256 spent,,) = drop.passes().usageOf(_hash(_pass()));
        assertEq(abi.encode(spent, drop.totalDelivered(), drop.maxSupply()), abi.encode(QUOTA, 4, MAX_SUPPLY));
        assertEq(Drop(factory.sharedCode("ERC721Drop")).totalDelivered(), 0);
    }

    function _deployKind(uint256 index) private returns (string memory kind) {
        kind = ["ERC721Drop", "ERC721MirrorDrop", "ERC1155Drop", "ERC20Drop"][index];
        DropSettings memory settings = _settings();
        delete settings.stages;
        if (index == 3) drop = Drop(factory.tokenDrop(form, settings, address(gate), false, 0));
        else _deployCollection(kind, settings);
    }

    function _assertSetUpForGood(address target, bool isTokenDrop) private {
        bytes memory expected = abi.encodeWithSelector(Errors.AlreadySetUp.selector, target);
        CollectionSettings memory collection;
        _assertFails(target, abi.encodeCall(BackOffice.setUp, (_settings(), collection, "")), expected);
        _assertFails(target, abi.encodeCall(BasicOffice.setUpDrop, (_settings())), expected);
        _assertFails(target, abi.encodeCall(_office().setUpCollection, (collection)), expected);
        if (!isTokenDrop) return;
        _assertFails(target, abi.encodeCall(LinkedERC20Drop.setUp, (_settings(), IERC20(HOT), true, 0, "")), expected);
        _assertFails(target, abi.encodeCall(BackOffice.setUpExtras, ("")), expected);
    }

    function _assertFails(address target, bytes memory data, bytes memory expected) private {
        vm.prank(OWNER);
        (bool ok, bytes memory answer) = target.call(data);
        assertFalse(ok);
        assertEq(answer, expected);
    }
}
