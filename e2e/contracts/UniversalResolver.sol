// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @dev Stands in for ENS's universal resolver, with the function and the errors that viem uses.
contract UniversalResolver {
    error ResolverNotFound(bytes name);
    error HttpError(uint16 status, string message);
    mapping(bytes32 => uint16) public statuses;
    mapping(bytes32 => mapping(uint256 => address)) private elsewhere;
    mapping(bytes32 => address) private addresses;

    function set(bytes32 node, address target) external {
        addresses[node] = target;
    }

    function setFor(bytes32 node, uint256 coinType, address target) external {
        elsewhere[node][coinType] = target;
    }

    function fail(bytes32 node, uint16 status) external {
        statuses[node] = status;
    }

    function resolveWithGateways(bytes calldata name, bytes calldata data, string[] calldata)
        external
        view
        returns (bytes memory, address)
    {
        bytes32 node = bytes32(data[4:36]);
        if (statuses[node] != 0) revert HttpError(statuses[node], "HTTP request failed.");
        address target = addresses[node];
        if (target == address(0)) revert ResolverNotFound(name);
        if (data.length > 36) {
            target = elsewhere[node][uint256(bytes32(data[36:68]))];
            return (abi.encode(target == address(0) ? bytes("") : abi.encodePacked(target)), address(this));
        }
        return (abi.encode(target), address(this));
    }
}
