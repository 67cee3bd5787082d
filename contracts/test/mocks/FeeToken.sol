// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {PracticeToken} from "../../src/helpers/PracticeToken.sol";

/// @dev Burns 1% of every transfer.
contract FeeToken is PracticeToken {
    function _update(address from, address to, uint256 amount) internal override {
        super._update(from, to, amount);
        if (from != address(0)) super._update(to, address(0), amount / 100);
    }
}
