// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";

contract UnmintableToken is ERC20("Closed", "SHUT") {
    error No();

    function mint(address, uint256) external pure {
        revert No();
    }
}
