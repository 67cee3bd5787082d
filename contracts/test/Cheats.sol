// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @dev The cheat codes that are newer than PRBTest's list.
interface Cheats {
    function setBlockhash(uint256 number, bytes32 hash) external;
    function replace(string calldata text, string calldata from, string calldata to)
        external
        pure
        returns (string memory);
    function split(string calldata text, string calldata delimiter) external pure returns (string[] memory);
}
