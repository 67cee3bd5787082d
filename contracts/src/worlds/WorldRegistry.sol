// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {IDelegateRegistryV1} from "../interfaces/IDelegateRegistryV1.sol";
import {ClaimSystem} from "./ClaimSystem.sol";
import {IWorld} from "./IWorld.sol";
import {Worlds} from "./Worlds.sol";

/// @title WorldRegistry
/// @notice Answers a drop's questions about delegations from a MUD World.
/// @dev A drop takes this as its `registryV1`, which it asks only when delegate.xyz v2 has said no. So no drop needs
/// code for it. It owns the namespace of its `ClaimSystem`, and has no way to change what is there.
contract WorldRegistry {
    using Worlds for IWorld;

    /// @notice The World whose delegations count.
    IWorld public immutable world;
    /// @notice The real v1 registry, which is asked too, or 0.
    IDelegateRegistryV1 public immutable registryV1;
    /// @notice The caller of every claim that spends a count.
    ClaimSystem public immutable system;
    /// @notice What a system-bound or call-bound delegation names.
    bytes32 public immutable systemId;

    constructor(IWorld world_, IDelegateRegistryV1 registryV1_) {
        (world, registryV1) = (world_, registryV1_);
        bytes14 namespace = _newNamespace();
        system = new ClaimSystem(world_);
        systemId = Worlds.idOf("sy", namespace, "ClaimSystem");
        world_.registerNamespace(Worlds.idOf("ns", namespace, ""));
        world_.registerSystem(systemId, address(system), true);
    }

    /// @notice Whether `delegate` may claim for `vault` now, without spending a count.
    function checkDelegateForContract(address delegate, address vault, address scope) external view returns (bool) {
        return _isDelegate(delegate, vault) || (_hasV1() && registryV1.checkDelegateForContract(delegate, vault, scope));
    }

    /// @notice The same for a gate token.
    function checkDelegateForToken(address delegate, address vault, address collection, uint256 tokenId)
        external
        view
        returns (bool)
    {
        return _isDelegate(delegate, vault)
            || (_hasV1() && registryV1.checkDelegateForToken(delegate, vault, collection, tokenId));
    }

    function _isDelegate(address delegate, address vault) private view returns (bool) {
        if (delegate == address(system)) return vault == system.claimingFor();
        return world.allowsAnyCall(vault, delegate);
    }

    function _hasV1() private view returns (bool) {
        return address(registryV1) != address(0);
    }

    /// @dev "cm" and 12 hex digits. The time is in it, so that someone who takes the name first stops only one attempt.
    function _newNamespace() private view returns (bytes14) {
        uint256 seed = uint256(keccak256(abi.encode(address(this), block.timestamp)));
        bytes memory name = bytes(Strings.toHexString(seed >> 208, 6));
        (name[0], name[1]) = ("c", "m");
        // forge-lint: disable-next-line(unsafe-typecast) it has 14 bytes
        return bytes14(name);
    }
}
