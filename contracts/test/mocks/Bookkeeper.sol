// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @dev Writes new storage slots for each edition or payment that it receives, at 22,100 gas a slot.
contract Bookkeeper {
    uint256 private immutable _slots;
    uint256[] private _entries;

    constructor(uint256 slots) {
        _slots = slots;
    }

    receive() external payable {
        _book();
    }

    function onERC1155Received(address, address, uint256, uint256, bytes calldata) external returns (bytes4) {
        _book();
        return this.onERC1155Received.selector;
    }

    function booked() external view returns (uint256) {
        return _entries.length / _slots;
    }

    function _book() private {
        for (uint256 i; i < _slots; ++i) {
            _entries.push(1);
        }
    }
}
