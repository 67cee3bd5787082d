// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../src/Errors.sol" as Errors;
import {DropSettings} from "../src/Types.sol";
import {IDropEvents} from "../src/interfaces/IDropEvents.sol";
import {Base} from "./Base.sol";

contract SupplyTest is Base {
    function _settings() internal view override returns (DropSettings memory settings) {
        settings = super._settings();
        (settings.maxSupply, settings.reserve) = (6, 2);
    }

    function test_claimsLeaveTheReserveAlone() public {
        _claim(_public(HOT, 3));
        _assertRefused(
            _public(VAULT, 2), "SupplyExceeded", abi.encodeWithSelector(Errors.SupplyExceeded.selector, 2, 1)
        );
        _assertRefused(
            _allowlist(VAULT, VAULT, 2), "SupplyExceeded", abi.encodeWithSelector(Errors.SupplyExceeded.selector, 2, 1)
        );
        _assertRefused(
            _gated(VAULT, _ids(1, 2)), "SupplyExceeded", abi.encodeWithSelector(Errors.SupplyExceeded.selector, 2, 1)
        );
        _claim(_public(VAULT, 1));
        _mintReserve(2);
        assertEq(_nft().totalSupply(), 6);
        assertEq(drop.totalDelivered(), 6);
        _assertRefused(
            _public(VAULT, 1), "SupplyExceeded", abi.encodeWithSelector(Errors.SupplyExceeded.selector, 1, 0)
        );
    }

    function test_reserveTakesNothingFromClaims() public {
        vm.expectEmit(address(drop));
        emit IDropEvents.ReserveMinted(STRANGER, 2);
        _mintReserve(2);
        assertEq(_nft().balanceOf(STRANGER), 2);
        assertEq(drop.maxSupply(), 6);
        _claim(_public(HOT, 3));
        _assertRefused(
            _public(VAULT, 2), "SupplyExceeded", abi.encodeWithSelector(Errors.SupplyExceeded.selector, 2, 1)
        );
    }

    function test_ownerMintsNoMoreThanTheReserve() public {
        _mintReserve(1);
        vm.expectRevert(abi.encodeWithSelector(Errors.ReserveExceeded.selector, 2, 1));
        _mintReserve(2);
    }

    function test_supplyOnlyGoesDownAndNotBelowWhatIsPromised() public {
        _claim(_public(HOT, 1));
        vm.startPrank(OWNER);
        vm.expectRevert(abi.encodeWithSelector(Errors.InvalidMaxSupply.selector, 7, 3, 6));
        _office().lowerMaxSupply(7);
        vm.expectRevert(abi.encodeWithSelector(Errors.InvalidMaxSupply.selector, 2, 3, 6));
        _office().lowerMaxSupply(2);
        vm.expectEmit(address(drop));
        emit IDropEvents.MaxSupplySet(3, 2);
        _office().lowerMaxSupply(3);
        vm.stopPrank();
        assertEq(drop.maxSupply(), 3);
        _assertRefused(_public(HOT, 1), "SupplyExceeded", abi.encodeWithSelector(Errors.SupplyExceeded.selector, 1, 0));
    }

    function test_supplyMustHoldTheReserveAndFitItsField() public {
        DropSettings memory settings = _settings();
        uint256[2] memory supplies = [1, uint256(1) << 248];
        for (uint256 i; i < supplies.length; ++i) {
            settings.maxSupply = supplies[i];
            _assertDeployReverts(
                settings, abi.encodeWithSelector(Errors.InvalidMaxSupply.selector, supplies[i], 2, type(uint248).max)
            );
        }
    }

    function _mintReserve(uint256 quantity) private {
        vm.prank(OWNER);
        _nft().mintReserve(STRANGER, quantity);
    }
}
