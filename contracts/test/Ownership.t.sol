// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {ERC1155Drop} from "../src/ERC1155Drop.sol";
import {ERC20Drop} from "../src/ERC20Drop.sol";
import {ERC721Drop} from "../src/ERC721Drop.sol";
import "../src/Errors.sol" as Errors;
import {DropSettings, Metadata, Terms} from "../src/Types.sol";
import {Collection} from "../src/abstracts/Collection.sol";
import {Base} from "./Base.sol";

contract OwnershipTest is Base {
    function test_onlyTheOwnerRunsTheDrop() public {
        Metadata memory metadata;
        _assertOwnerOnly(abi.encodeCall(drop.setStage, (PUBLIC, _stage(PUBLIC))));
        _assertOwnerOnly(abi.encodeCall(drop.setPaused, (true)));
        _assertOwnerOnly(abi.encodeCall(_office().lowerMaxSupply, (1)));
        _assertOwnerOnly(abi.encodeCall(_office().setRule, (RULE, address(gate), "")));
        _assertOwnerOnly(abi.encodeCall(drop.withdraw, ()));
        _assertOwnerOnly(abi.encodeCall(drop.transferOwnership, (STRANGER)));
        _assertOwnerOnly(abi.encodeCall(ERC721Drop.mintReserve, (STRANGER, 1)));
        _assertOwnerOnly(abi.encodeCall(Collection.setMetadata, (metadata)));
        _assertOwnerOnly(abi.encodeCall(_office().freezeMetadata, ()));
        _assertOwnerOnly(abi.encodeCall(Collection.setRoyalty, (STRANGER, 1)));
        _deployCollection("ERC1155Drop", _settings());
        _assertOwnerOnly(abi.encodeCall(ERC1155Drop.mintReserve, (STRANGER, 1, 1)));
        _assertOwnerOnly(abi.encodeCall(ERC1155Drop.setMetadata, (metadata)));
        _assertOwnerOnly(abi.encodeCall(ERC1155Drop.announceEditions, (_ids(1))));
        _deployFreeTokenDrop(_deploy("PracticeToken", ""), false);
        _assertOwnerOnly(abi.encodeCall(ERC20Drop.reclaim, (STRANGER)));
    }

    function test_termsAndRulesAreTheOwnersWhoeverMaySetAStage() public {
        Terms memory terms;
        vm.mockCall(address(drop), abi.encodeWithSelector(drop.setStage.selector), "");
        _assertOwnerOnly(abi.encodeCall(_office().setStageAndTerms, (ALLOWLIST, _stage(ALLOWLIST), terms)));
        _assertOwnerOnly(abi.encodeCall(_annex().setStageAndRule, (RULE, _stage(PUBLIC), address(gate), "")));
    }

    function test_ownershipMovesInTwoSteps() public {
        vm.prank(OWNER);
        drop.transferOwnership(VAULT);
        assertEq(drop.owner(), OWNER);
        _assertOwnerOnly(abi.encodeCall(drop.acceptOwnership, ()));
        vm.prank(VAULT);
        drop.acceptOwnership();
        assertEq(drop.owner(), VAULT);
    }

    function test_ownershipCannotBeGivenUp() public {
        vm.expectRevert(Errors.OwnerRequired.selector);
        vm.prank(OWNER);
        drop.renounceOwnership();
    }

    function test_aDropStartsWithAnOwner() public {
        DropSettings memory settings = _settings();
        settings.owner = address(0);
        _assertDeployReverts(settings, abi.encodeWithSelector(Ownable.OwnableInvalidOwner.selector, 0));
    }

    function test_thePartsObeyTheOwnerOfTheDay() public {
        vm.prank(OWNER);
        drop.transferOwnership(STRANGER);
        _assertOwnerOnly(abi.encodeCall(_office().lowerMaxSupply, (1)));
        vm.startPrank(STRANGER);
        drop.acceptOwnership();
        _office().lowerMaxSupply(1);
        vm.stopPrank();
        vm.expectRevert(abi.encodeWithSelector(Ownable.OwnableUnauthorizedAccount.selector, OWNER));
        vm.prank(OWNER);
        _office().lowerMaxSupply(0);
    }

    function _assertOwnerOnly(bytes memory data) private {
        (bool ok, bytes memory answer) = _send(STRANGER, 0, data);
        assertFalse(ok);
        assertEq(answer, abi.encodeWithSelector(Ownable.OwnableUnauthorizedAccount.selector, STRANGER));
    }
}
