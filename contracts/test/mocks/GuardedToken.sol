// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";

/// @dev Mints only by its minter, which is refused without a reason, only to its one holder, and never 1.
contract GuardedToken is ERC20("Guarded", "GUARD") {
    address public minter;
    address public holder;

    function allow(address minter_, address holder_) external {
        (minter, holder) = (minter_, holder_);
    }

    function mint(address to, uint256 amount) external {
        require(msg.sender == minter);
        require(to == holder, "not a holder");
        require(amount != 1, "too little");
        _mint(to, amount);
    }
}
