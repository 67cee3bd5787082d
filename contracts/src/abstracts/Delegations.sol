// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {GateTokenNotDelegated, NotAContract, NotDelegated} from "../Errors.sol";
import {IDelegateRegistry} from "../interfaces/IDelegateRegistry.sol";
import {IDelegateRegistryV1} from "../interfaces/IDelegateRegistryV1.sol";

/// @title Delegations
/// @notice Decides whether a caller may act for a vault.
abstract contract Delegations {
    /// @notice The delegate.xyz v2 registry.
    IDelegateRegistry public immutable registry;
    /// @notice The delegate.xyz v1 registry, or 0 if v1 delegations do not count.
    IDelegateRegistryV1 public immutable registryV1;
    /// @notice What the v2 registry is asked for. Unrestricted delegations satisfy it too.
    bytes32 public immutable rights;

    constructor(address registry_, address registryV1_, bytes32 rights_) {
        if (registry_.code.length == 0) revert NotAContract(registry_);
        if (registryV1_ != address(0) && registryV1_.code.length == 0) revert NotAContract(registryV1_);
        registry = IDelegateRegistry(registry_);
        registryV1 = IDelegateRegistryV1(registryV1_);
        rights = rights_;
    }

    /// @dev Both registries count a wallet delegation as one for every contract.
    function _requireDelegate(address caller, address vault, address scope) internal view {
        if (registry.checkDelegateForContract(caller, vault, scope, rights)) return;
        IDelegateRegistryV1 v1 = registryV1;
        if (address(v1) != address(0) && v1.checkDelegateForContract(caller, vault, scope)) return;
        revert NotDelegated(caller, vault, scope);
    }

    function _requireTokenDelegate(address caller, address vault, address collection, uint256 tokenId) internal view {
        if (registry.checkDelegateForERC721(caller, vault, collection, tokenId, rights)) return;
        IDelegateRegistryV1 v1 = registryV1;
        if (address(v1) != address(0) && v1.checkDelegateForToken(caller, vault, collection, tokenId)) return;
        revert GateTokenNotDelegated(caller, vault, tokenId);
    }
}
