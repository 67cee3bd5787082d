// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {Drop} from "../../src/Drop.sol";
import "../../src/Errors.sol" as Errors;
import {DropSettings, Stage} from "../../src/Types.sol";
import {PracticeRegistryV1} from "../../src/helpers/PracticeRegistryV1.sol";
import {PracticeToken} from "../../src/helpers/PracticeToken.sol";
import {ClaimSystem} from "../../src/worlds/ClaimSystem.sol";
import {IWorld} from "../../src/worlds/IWorld.sol";
import {WorldRegistry} from "../../src/worlds/WorldRegistry.sol";
import {Worlds} from "../../src/worlds/Worlds.sol";
import {WorldBase} from "./WorldBase.sol";

contract WorldDelegationsTest is WorldBase {
    PracticeRegistryV1 private v1;
    WorldRegistry private inWorld;
    ClaimSystem private system;
    bytes32 private systemId;

    function _deployDrop(DropSettings memory settings) internal override {
        v1 = PracticeRegistryV1(_deploy("PracticeRegistryV1", ""));
        inWorld = WorldRegistry(_deploy("WorldRegistry", abi.encode(world, v1)));
        (system, systemId) = (inWorld.system(), inWorld.systemId());
        settings.registryV1 = address(inWorld);
        super._deployDrop(settings);
    }

    function test_unlimitedCountsUntilItIsRevoked() public {
        _unlimited(VAULT, HOT);
        _claim(_allowlist(HOT, VAULT, 1));
        _claim(_gated(HOT, _ids(1)));
        assertEq(_nft().balanceOf(VAULT), 2);

        vm.prank(VAULT);
        world.unregisterDelegation(HOT);
        _assertNotDelegated();
    }

    function test_timeBoundCountsToItsLastSecond() public {
        _timeBound(VAULT, HOT, NOW + 10);
        vm.warp(NOW + 10);
        _claim(_allowlist(HOT, VAULT, 1));
        vm.warp(NOW + 11);
        _assertNotDelegated();
    }

    function test_aRevokedTimeBoundDelegationKeepsItsDeadlineAndCountsForNothing() public {
        _timeBound(VAULT, HOT, NOW + 10);
        vm.prank(VAULT);
        world.unregisterDelegation(HOT);
        _assertNotDelegated();
    }

    function test_bothRegistriesOfDelegateXyzStillCount() public {
        _delegate(VAULT, HOT);
        vm.prank(OTHER_VAULT);
        v1.delegateForAll(HOT, true);
        _claim(_allowlist(HOT, VAULT, 1));
        _claim(_allowlist(HOT, OTHER_VAULT, 1));
        _claim(_gated(HOT, _ids(4)));
        assertEq(_nft().balanceOf(OTHER_VAULT), 2);
    }

    function test_eachSystemBoundCountBuysOneClaim() public {
        _systemBound(VAULT, HOT, systemId, 2);
        _admit(HOT);
        _assertNotDelegated();
        _claimListed(HOT, 2);
        _assertNotAdmitted(HOT);

        _admit(HOT);
        _claimGated(1, PRICE, PRICE);
        assertEq(_nft().balanceOf(VAULT), 3);
        assertEq(address(drop).balance, 3 * PRICE);
        _assertNotAdmitted(HOT);
        _assertNoCount(HOT);
    }

    function test_callBoundAllowsJustThatCallOnce() public {
        _callBound(VAULT, HOT, systemId, abi.encodeCall(ClaimSystem.admit, (drop, HOT)));
        _assertNoCount(OTHER_HOT);
        _admit(HOT);
        _claimListed(HOT, 1);
        _assertNoCount(HOT);
        assertEq(_nft().balanceOf(VAULT), 1);
    }

    function test_anAdmissionEndsAfterADayOrWithTheDelegationAndServesNoStranger() public {
        _systemBound(VAULT, HOT, systemId, 3);
        _admit(STRANGER);
        _assertNotAdmitted(STRANGER);
        _timeBound(VAULT, STRANGER, NOW - 1);
        _assertNotAdmitted(STRANGER);

        _admit(HOT);
        assertTrue(system.isAdmitted(drop, VAULT, HOT));
        vm.warp(NOW + 1 days);
        assertFalse(system.isAdmitted(drop, VAULT, HOT));
        _assertNotAdmitted(HOT);

        _admit(HOT);
        vm.prank(VAULT);
        world.unregisterDelegation(HOT);
        _assertNotAdmitted(HOT);
    }

    function test_oneVaultsCountNeverReachesAnothersGateToken() public {
        Stage memory stage = _stage(GATED);
        stage.deliverToAnyone = true;
        _setStage(GATED, stage);
        _systemBound(VAULT, HOT, systemId, 1);
        _admit(HOT);
        vm.expectRevert(abi.encodeWithSelector(Errors.GateTokenNotDelegated.selector, system, OTHER_VAULT, 4));
        _claimGated(4, PRICE, PRICE);
    }

    function test_theSystemIsNobodysDelegateOutsideAClaim() public {
        _systemBound(VAULT, HOT, systemId, 2);
        _admit(HOT);
        _claimListed(HOT, 1);
        assertFalse(inWorld.checkDelegateForContract(address(system), VAULT, address(drop)));
    }

    function test_aCurrencyIsTakenFromTheDelegateAndExactly() public {
        PracticeToken currency = PracticeToken(_deploy("PracticeToken", ""));
        DropSettings memory settings = _settings();
        settings.currency = address(currency);
        _deployDrop(settings);
        currency.mint(HOT, 2 * PRICE);
        vm.prank(HOT);
        currency.approve(address(system), 2 * PRICE);
        _systemBound(VAULT, HOT, systemId, 1);
        _admit(HOT);

        vm.expectRevert(abi.encodeWithSelector(Errors.WrongPayment.selector, 2 * PRICE, PRICE));
        _claimGated(1, 2 * PRICE, 0);
        _claimGated(1, PRICE, 0);
        assertEq(currency.balanceOf(address(drop)), PRICE);
        assertEq(currency.balanceOf(HOT), PRICE);
    }

    function test_aDropCannotCallBackIn() public {
        drop = Drop(address(this));
        _systemBound(VAULT, HOT, systemId, 1);
        _admit(HOT);
        vm.expectRevert(ReentrancyGuardTransient.ReentrancyGuardReentrantCall.selector);
        _claimGated(1, 0, 0);
    }

    /// @dev This contract as a drop.
    function claimGated(uint256, uint256[] calldata, address) external {
        system.claimAllowlist(drop, 0, VAULT, 0, 0, 0, new bytes32[](0));
    }

    function test_onlyTheWorldNamesAVault() public {
        bytes memory data = abi.encodePacked(abi.encodeCall(ClaimSystem.admit, (drop, HOT)), VAULT, uint256(0));
        (bool ok, bytes memory answer) = address(system).call(data);
        assertFalse(ok);
        assertEq(answer, abi.encodeWithSelector(Errors.NotTheWorld.selector, this));
    }

    function test_theRegistryOwnsTheSystemsNamespace() public {
        assertEq(Worlds.ownerOf(world, systemId), address(inWorld));
    }

    function _assertNotDelegated() private {
        bytes memory refusal = abi.encodeWithSelector(Errors.NotDelegated.selector, HOT, VAULT, drop);
        _assertRefused(_allowlist(HOT, VAULT, 1), "NotDelegated", refusal);
    }

    function _assertNotAdmitted(address caller) private {
        vm.expectRevert(abi.encodeWithSelector(Errors.NotAdmitted.selector, caller, VAULT));
        _claimListed(caller, 1);
    }

    function _assertNoCount(address delegate) private {
        vm.expectRevert(abi.encodeWithSelector(IWorld.World_DelegationNotFound.selector, VAULT, HOT));
        _admit(delegate);
    }

    function _admit(address delegate) private {
        vm.prank(HOT);
        world.callFrom(VAULT, systemId, abi.encodeCall(ClaimSystem.admit, (drop, delegate)));
    }

    function _claimListed(address caller, uint256 quantity) private {
        bytes32[] memory proof = _allowlist(caller, VAULT, quantity).claim.proof;
        vm.deal(caller, quantity * PRICE);
        vm.prank(caller);
        system.claimAllowlist{value: quantity * PRICE}(drop, ALLOWLIST, VAULT, quantity, QUOTA, PRICE, proof);
    }

    function _claimGated(uint256 tokenId, uint256 cost, uint256 value) private {
        vm.deal(HOT, value);
        vm.prank(HOT);
        system.claimGated{value: value}(drop, GATED, VAULT, _ids(tokenId), cost);
    }
}
