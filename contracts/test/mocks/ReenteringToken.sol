// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {PracticeToken} from "../../src/helpers/PracticeToken.sol";
import {Reenterer} from "./Reenterer.sol";

/// @dev Hands over control in every transfer and mint, as a token with hooks does.
contract ReenteringToken is PracticeToken {
    Reenterer private immutable _hook;

    constructor(Reenterer hook) {
        _hook = hook;
    }

    function _update(address from, address to, uint256 amount) internal override {
        _hook.poke();
        super._update(from, to, amount);
    }
}
