// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

contract SilentGate {
    event Transfer(address indexed from, address indexed to, uint256 indexed id);
    uint256 count;

    function mint() external {
        emit Transfer(address(0), msg.sender, ++count);
    }

    function move(address to) external {
        emit Transfer(msg.sender, to, 1);
    }
}

contract CappedGate is SilentGate {
    uint256 public constant MAX_SUPPLY = 2;

    function totalSupply() external view returns (uint256) {
        return count;
    }
}
