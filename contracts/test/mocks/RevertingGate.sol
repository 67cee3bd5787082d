// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

contract RevertingGate {
    function ownerOf(uint256) external pure returns (address) {
        revert("broken");
    }
}
