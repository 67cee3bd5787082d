// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../../src/Errors.sol" as Errors;
import {DropSettings} from "../../src/Types.sol";
import {DelegateRegistry} from "../../src/DelegateRegistry.sol";
import {Base} from "../Base.sol";

/// @dev A drop stores a flag, not the value, for a setting that is the usual one.
contract UsualSettingsTest is Base {
    address private constant DELEGATE_XYZ = 0x00000000000000447e69651d841bD8D104Bed493;
    bytes32 private constant CLAIM = "claim";

    function test_everyMixOfUsualAndOtherSettingsHoldsAcrossAPause() public {
        vm.etch(DELEGATE_XYZ, address(registry).code);
        address token = _deploy("PracticeToken", "");
        unitPrice = 0;
        for (uint256 mix; mix < 8; ++mix) {
            DropSettings memory settings = _settings();
            if (mix & 1 == 0) settings.registry = DELEGATE_XYZ;
            if (mix & 2 != 0) settings.rights = mix & 1 == 0 ? CLAIM : bytes32(0);
            if (mix & 4 != 0) settings.currency = token;
            _deployDrop(settings);
            vm.startPrank(OWNER);
            drop.setPaused(true);
            drop.setPaused(false);
            vm.stopPrank();

            assertEq(
                abi.encode(drop.registry(), drop.rights(), drop.currency()),
                abi.encode(settings.registry, settings.rights, settings.currency)
            );
            _assertAsksOnly(settings.registry, settings.rights);
            assertEq(_nft().tokenURI(1), "ipfs://hidden");
        }
    }

    function _assertAsksOnly(address asked, bytes32 rights) private {
        _grant(asked == DELEGATE_XYZ ? address(registry) : DELEGATE_XYZ, rights);
        _grant(asked, rights == MINT ? CLAIM : MINT);
        Request memory request = _allowlist(HOT, VAULT, 1);
        _assertRefused(request, "NotDelegated", abi.encodeWithSelector(Errors.NotDelegated.selector, HOT, VAULT, drop));
        _grant(asked, rights);
        _claim(request);
    }

    function _grant(address where, bytes32 rights) private {
        vm.prank(VAULT);
        DelegateRegistry(where).delegateContract(HOT, address(drop), rights, true);
    }
}
