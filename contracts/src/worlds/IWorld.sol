// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title IWorld
/// @notice What Coldmint calls in a MUD World. An id is 2 bytes of type, 14 of namespace and 16 of name.
interface IWorld {
    /// @notice The World knows of no delegation for this call.
    error World_DelegationNotFound(address delegator, address delegatee);

    /// @notice A field of a table's row, tightly packed. All zeros if the row was never set.
    function getField(bytes32 tableId, bytes32[] calldata keys, uint8 field) external view returns (bytes memory);
    /// @notice Calls a system as `delegator`, and spends what its delegation to the caller counts.
    function callFrom(address delegator, bytes32 systemId, bytes calldata data) external returns (bytes memory);
    /// @notice Gives the caller a new namespace.
    function registerNamespace(bytes32 namespaceId) external;
    /// @notice Puts a system in one of the caller's namespaces.
    function registerSystem(bytes32 systemId, address system, bool isPublic) external;
}

/// @title IPuppet
/// @notice The address of a World's token. It hands every other call to a system.
interface IPuppet {
    /// @notice Where the token's state is.
    function world() external view returns (IWorld);
    /// @notice The system with the token's functions.
    function systemId() external view returns (bytes32);
}
