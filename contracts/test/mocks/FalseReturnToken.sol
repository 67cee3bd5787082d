// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {PracticeToken} from "../../src/helpers/PracticeToken.sol";

/// @dev Can be told to refuse transfers by returning false, without reverting.
contract FalseReturnToken is PracticeToken {
    bool private _refuses;

    function refuseAll() external {
        _refuses = true;
    }

    function transfer(address to, uint256 amount) public override returns (bool) {
        return !_refuses && super.transfer(to, amount);
    }

    function transferFrom(address from, address to, uint256 amount) public override returns (bool) {
        return !_refuses && super.transferFrom(from, to, amount);
    }
}
