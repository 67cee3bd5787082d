// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Campaign} from "./Campaign.sol";
import {SalesHandler} from "./SalesHandler.sol";

abstract contract SalesInvariants is Campaign {
    SalesHandler private handler;

    function invariant_refundsAreCoveredAndOnlyVaultsBurn() public {
        handler.requireRulesHold();
    }

    function afterInvariant() public {
        require(handler.bids() >= 3 && handler.burns() != 0, "too little happened");
        handler.requireAllPayTheLastPrice();
    }

    function _start(bool inCurrency, uint64 supply) internal {
        handler = SalesHandler(_deploy(type(SalesHandler).name, ""));
        target = address(handler);
        drop = handler.start(inCurrency, supply);
    }
}

contract SellingOutInvariants is SalesInvariants {
    function setUp() public override {
        _start(false, 30);
    }
}

contract SellingOutForTokensInvariants is SalesInvariants {
    function setUp() public override {
        _start(true, 30);
    }
}

contract NeverSellingOutInvariants is SalesInvariants {
    function setUp() public override {
        _start(false, 500);
    }
}
