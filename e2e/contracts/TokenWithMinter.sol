// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";

contract TokenWithMinter is ERC20("Gold", "GOLD") {
    address minter;

    function setMinter(address to) external {
        minter = to;
    }

    function mint(address to, uint256 amount) external {
        require(msg.sender == minter);
        _mint(to, amount);
    }
}
