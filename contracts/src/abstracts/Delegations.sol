// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {GateTokenNotDelegated, NotDelegated} from "../Errors.sol";
import {DropState, OTHER_REGISTRY, OTHER_RIGHTS, USUAL_REGISTRY, USUAL_RIGHTS, dropState} from "../State.sol";
import {IDelegateRegistry} from "../interfaces/IDelegateRegistry.sol";
import {IDelegateRegistryV1} from "../interfaces/IDelegateRegistryV1.sol";

/// @title Delegations
/// @notice Decides whether a caller may act for a vault.
abstract contract Delegations {
    /// @notice The delegate.xyz v2 registry.
    function registry() public view returns (IDelegateRegistry) {
        (IDelegateRegistry v2,) = _registryAndRights();
        return v2;
    }

    /// @notice The delegate.xyz v1 registry, or 0 if v1 delegations do not count.
    function registryV1() public view returns (IDelegateRegistryV1) {
        return IDelegateRegistryV1(dropState().registryV1);
    }

    /// @notice What the v2 registry is asked for. Unrestricted delegations satisfy it too.
    function rights() public view returns (bytes32) {
        (, bytes32 asked) = _registryAndRights();
        return asked;
    }

    /// @dev Both registries count a wallet delegation as one for every contract.
    function _requireDelegate(address caller, address vault, address scope) internal view {
        (IDelegateRegistry v2, bytes32 asked) = _registryAndRights();
        if (v2.checkDelegateForContract(caller, vault, scope, asked)) return;
        IDelegateRegistryV1 v1 = registryV1();
        if (address(v1) != address(0) && v1.checkDelegateForContract(caller, vault, scope)) return;
        revert NotDelegated(caller, vault, scope);
    }

    function _requireTokenDelegate(address caller, address vault, address collection, uint256 tokenId) internal view {
        (IDelegateRegistry v2, bytes32 asked) = _registryAndRights();
        if (v2.checkDelegateForERC721(caller, vault, collection, tokenId, asked)) return;
        IDelegateRegistryV1 v1 = registryV1();
        if (address(v1) != address(0) && v1.checkDelegateForToken(caller, vault, collection, tokenId)) return;
        revert GateTokenNotDelegated(caller, vault, tokenId);
    }

    function _registryAndRights() private view returns (IDelegateRegistry v2, bytes32 asked) {
        DropState storage state = dropState();
        uint256 flags = state.flags;
        v2 = IDelegateRegistry(flags & OTHER_REGISTRY == 0 ? USUAL_REGISTRY : state.registry);
        asked = flags & OTHER_RIGHTS == 0 ? USUAL_RIGHTS : state.rights;
    }
}
