// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @dev Needs more gas to take ETH than `withdraw` gives a payee.
contract CostlyPayee {
    uint256[] entries;

    receive() external payable {
        for (uint256 i; i < 8; ++i) {
            entries.push(1);
        }
    }
}

/// @dev Needs over a million gas to take an edition.
contract CostlyEditionHolder {
    uint256[] public entries;

    function onERC1155Received(address, address, uint256, uint256 amount, bytes calldata) external returns (bytes4) {
        for (uint256 i; i < 60; ++i) {
            entries.push(amount);
        }
        return msg.sig;
    }
}
