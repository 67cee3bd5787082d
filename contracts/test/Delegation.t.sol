// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import "../src/Errors.sol" as Errors;
import {DropSettings, Stage} from "../src/Types.sol";
import {PracticeRegistryV1} from "../src/helpers/PracticeRegistryV1.sol";
import {Base} from "./Base.sol";
import {Wallet} from "./mocks/Wallet.sol";

contract DelegationTest is Base {
    function test_missingDelegationNeverFallsBackToTheCaller() public {
        _assertRefused(
            _allowlist(OTHER_VAULT, VAULT, 1),
            "NotDelegated",
            abi.encodeWithSelector(Errors.NotDelegated.selector, OTHER_VAULT, VAULT, drop)
        );
    }

    function test_revokedDelegationIsRefused() public {
        _delegate(VAULT, HOT);
        _claim(_allowlist(HOT, VAULT, 1));
        vm.prank(VAULT);
        registry.delegateAll(HOT, "", false);
        _assertHotHasNoAccess();
    }

    function test_delegationsNeitherChainNorReverse() public {
        _delegate(VAULT, OTHER_HOT);
        _delegate(OTHER_HOT, HOT);
        _delegate(HOT, VAULT);
        _assertHotHasNoAccess();
    }

    function test_rightsMustBeTheDropsOrUnrestricted() public {
        vm.prank(VAULT);
        registry.delegateAll(HOT, "vote", true);
        _assertHotHasNoAccess();
        vm.prank(VAULT);
        registry.delegateAll(HOT, MINT, true);
        _claim(_allowlist(HOT, VAULT, 1));
        _claim(_gated(HOT, _ids(1)));
    }

    function test_delegationForTheDropCoversItsListButNoGateToken() public {
        vm.prank(VAULT);
        registry.delegateContract(HOT, address(drop), MINT, true);
        _claim(_allowlist(HOT, VAULT, 1));
        _assertRefused(
            _gated(HOT, _ids(1)),
            "GateTokenNotDelegated",
            abi.encodeWithSelector(Errors.GateTokenNotDelegated.selector, HOT, VAULT, 1)
        );
    }

    function test_delegationForTheGateCoversItsTokensButNoList() public {
        vm.prank(VAULT);
        registry.delegateContract(HOT, address(gate), MINT, true);
        _claim(_gated(HOT, _ids(1, 2)));
        _assertRefused(
            _allowlist(HOT, VAULT, 1),
            "NotDelegated",
            abi.encodeWithSelector(Errors.NotDelegated.selector, HOT, VAULT, drop)
        );
    }

    function test_delegationForOneTokenCoversOnlyThat() public {
        vm.prank(VAULT);
        registry.delegateERC721(HOT, address(gate), 2, MINT, true);
        _assertHotHasNoAccess();
        _claim(_gated(HOT, _ids(2)));
    }

    function test_stageMayNameItsDelegationContract() public {
        Stage memory stage = _stage(ALLOWLIST);
        stage.scope = address(gate);
        _setStage(ALLOWLIST, stage);
        vm.prank(VAULT);
        registry.delegateContract(HOT, address(drop), MINT, true);
        _assertRefused(
            _allowlist(HOT, VAULT, 1),
            "NotDelegated",
            abi.encodeWithSelector(Errors.NotDelegated.selector, HOT, VAULT, gate)
        );
        vm.prank(VAULT);
        registry.delegateContract(HOT, address(gate), MINT, true);
        _claim(_allowlist(HOT, VAULT, 1));
    }

    function test_v1CountsWhereTheDropAcceptsIt() public {
        PracticeRegistryV1 v1 = PracticeRegistryV1(_deploy("PracticeRegistryV1", ""));
        vm.prank(VAULT);
        v1.delegateForAll(HOT, true);
        _assertHotHasNoAccess();

        DropSettings memory settings = _settings();
        settings.registryV1 = address(v1);
        _deployDrop(settings);
        _claim(_allowlist(HOT, VAULT, 1));
        _claim(_gated(HOT, _ids(3)));

        vm.startPrank(VAULT);
        v1.delegateForAll(HOT, false);
        v1.delegateForToken(HOT, address(gate), 2, true);
        v1.delegateForContract(OTHER_HOT, address(drop), true);
        vm.stopPrank();
        _assertHotHasNoAccess();
        _claim(_gated(HOT, _ids(2)));
        _claim(_allowlist(OTHER_HOT, VAULT, 1));
        assertEq(_nft().balanceOf(VAULT), 4);
    }

    function test_registriesMustBeContracts() public {
        DropSettings memory settings = _settings();
        settings.registryV1 = HOT;
        _assertDeployReverts(settings, abi.encodeWithSelector(Errors.NotAContract.selector, HOT));
        settings = _settings();
        settings.registry = STRANGER;
        _assertDeployReverts(settings, abi.encodeWithSelector(Errors.NotAContract.selector, STRANGER));
    }

    function test_transactionOriginGivesNoRights() public {
        vm.expectRevert(abi.encodeWithSelector(Errors.GateTokenNotDelegated.selector, STRANGER, VAULT, 1));
        vm.prank(STRANGER, VAULT);
        drop.claimGated(GATED, _ids(1), address(0));
    }

    function test_contractWalletsAsVaultAndAsDelegate() public {
        _assertAccountsWork(Wallet(_deploy(type(Wallet).name, "")), Wallet(_deploy("Wallet", "")));
    }

    function test_eip7702AccountsAsVaultAndAsDelegate() public {
        _assertAccountsWork(_eip7702Account(0xc01d), _eip7702Account(0x407));
    }

    function _eip7702Account(uint256 key) private returns (Wallet account) {
        address implementation = _deploy(type(Wallet).name, "");
        account = Wallet(vm.addr(key));
        vm.etch(address(account), abi.encodePacked(hex"ef0100", implementation));
    }

    /// @dev Neither account has a receiver hook.
    function _assertAccountsWork(Wallet cold, Wallet hot) private {
        _moveGateToken(1, address(cold));
        cold.execute(address(registry), abi.encodeCall(registry.delegateAll, (address(hot), MINT, true)));
        string[2] memory kinds = ["ERC721Drop", "ERC1155Drop"];
        for (uint256 i; i < kinds.length; ++i) {
            _deployCollection(kinds[i], _settings());
            bytes memory listClaim = _encode(_listOnly(ALLOWLIST, address(cold), 2, 0));
            cold.execute(address(drop), listClaim);
            hot.execute(address(drop), listClaim);
            hot.execute{value: PRICE}(address(drop), _encode(_gated(address(hot), _ids(1))));
            assertEq(i == 0 ? _nft().balanceOf(address(cold)) : IERC1155(address(drop)).balanceOf(address(cold), 0), 3);
        }
    }

    function _assertHotHasNoAccess() private {
        _assertRefused(
            _allowlist(HOT, VAULT, 1),
            "NotDelegated",
            abi.encodeWithSelector(Errors.NotDelegated.selector, HOT, VAULT, drop)
        );
        _assertRefused(
            _gated(HOT, _ids(1)),
            "GateTokenNotDelegated",
            abi.encodeWithSelector(Errors.GateTokenNotDelegated.selector, HOT, VAULT, 1)
        );
    }
}
