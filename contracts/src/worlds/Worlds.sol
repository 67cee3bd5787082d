// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IWorld} from "./IWorld.sol";

/// @title Worlds
/// @notice Reads a World's tables, and the standard delegations in them.
// forge-lint: disable-start(unsafe-typecast) ids are text of a fixed width, and a field is as wide as its type
library Worlds {
    bytes32 private constant NAMESPACE_OWNERS = bytes32("tbworld") | bytes32("NamespaceOwner") >> 128;
    bytes32 private constant CONTROLS = bytes32("tbworld") | bytes32("UserDelegationCo") >> 128;
    // These are in the root namespace, whose name is empty.
    bytes32 private constant DEADLINES = bytes32("tb") | bytes32("TimeboundDelegat") >> 128;
    bytes32 private constant CALLS_LEFT = bytes32("tb") | bytes32("SystemboundDeleg") >> 128;
    bytes32 private constant UNLIMITED = bytes32("sy") | bytes32("unlimited") >> 128;
    bytes32 private constant TIME_BOUND = bytes32("sy") | bytes32("timebound") >> 128;
    bytes32 private constant SYSTEM_BOUND = bytes32("sy") | bytes32("systembound") >> 128;
    bytes32 private constant CALL_BOUND = bytes32("sy") | bytes32("callbound") >> 128;

    /// @notice Whether a delegation allows every call now, so that there is no count to spend.
    function allowsAnyCall(IWorld world, address from, address to) internal view returns (bool) {
        return _allowsAnyCall(world, _controlOf(world, from, to), from, to);
    }

    /// @notice Whether there is a delegation of a kind that may count its calls. Revoking it ends that.
    function isCounted(IWorld world, address from, address to) internal view returns (bool) {
        bytes32 control = _controlOf(world, from, to);
        return control != 0 && control != TIME_BOUND;
    }

    /// @notice How often `to` may make any call of a system as `from`. A game's own kind gets the benefit of the doubt.
    function callsLeft(IWorld world, address from, address to, bytes32 systemId) internal view returns (uint256) {
        bytes32 control = _controlOf(world, from, to);
        if (control == SYSTEM_BOUND) {
            bytes32[] memory keys = new bytes32[](3);
            (keys[0], keys[1], keys[2]) = (_keyOf(from), _keyOf(to), systemId);
            return uint256(bytes32(world.getField(CALLS_LEFT, keys, 0)));
        }
        bool hasExpired = control == TIME_BOUND && !_allowsAnyCall(world, control, from, to);
        return control == 0 || control == CALL_BOUND || hasExpired ? 0 : type(uint256).max;
    }

    /// @notice Who owns the namespace that a resource is in.
    function ownerOf(IWorld world, bytes32 resourceId) internal view returns (address) {
        return addressIn(world, NAMESPACE_OWNERS, idOf("ns", namespaceOf(resourceId), ""));
    }

    /// @notice The value of a table that holds an address for each key.
    function addressIn(IWorld world, bytes32 tableId, bytes32 key) internal view returns (address) {
        bytes32[] memory keys = new bytes32[](1);
        keys[0] = key;
        return address(bytes20(world.getField(tableId, keys, 0)));
    }

    /// @notice A resource's id. A namespace's own has no name.
    function idOf(bytes2 kind, bytes14 namespace, bytes16 name) internal pure returns (bytes32) {
        return bytes32(bytes.concat(kind, namespace, name));
    }

    /// @notice The namespace that a resource is in.
    function namespaceOf(bytes32 resourceId) internal pure returns (bytes14) {
        return bytes14(resourceId << 16);
    }

    function _allowsAnyCall(IWorld world, bytes32 control, address from, address to) private view returns (bool) {
        if (control != TIME_BOUND) return control == UNLIMITED;
        return block.timestamp <= uint256(_readPair(world, DEADLINES, from, to));
    }

    /// @dev A revoked delegation loses its control, and keeps its deadline and counts. So those never decide alone.
    function _controlOf(IWorld world, address from, address to) private view returns (bytes32) {
        return _readPair(world, CONTROLS, from, to);
    }

    function _readPair(IWorld world, bytes32 tableId, address from, address to) private view returns (bytes32) {
        bytes32[] memory keys = new bytes32[](2);
        (keys[0], keys[1]) = (_keyOf(from), _keyOf(to));
        return bytes32(world.getField(tableId, keys, 0));
    }

    function _keyOf(address account) private pure returns (bytes32) {
        return bytes32(uint256(uint160(account)));
    }
}
// forge-lint: disable-end(unsafe-typecast)
