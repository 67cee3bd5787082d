// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {AuctionRule} from "../src/rules/AuctionRule.sol";
import {Erc721Kind} from "./support/Kinds.sol";
import {both, grewBy} from "./support/Logic.sol";

/// @dev The only way from an auction's purse to the payees is `settle`.
contract Auctions is Erc721Kind {
    AuctionRule private rule;
    address private purse;

    function setUp() public {
        _deploy(_usualPins());
        rule = AuctionRule(_create("AuctionRule", ""));
        // This makes the purse. The proofs are about the other stages, which it leaves unwritten.
        VM.prank(address(drop));
        rule.setTerms(0, abi.encode(AuctionRule.Terms(2, 1, 0, 1, 1, 1, true)));
        purse = address(rule.purseOf(address(drop)));
        VM.deal(purse, SVM.createUint(96, "held"));
        _inAnyState(address(rule));
    }

    /// @dev Until it has sold out, all that it holds may be owed. SalesInvariants.t.sol has the sums.
    function check_anAuctionSettlesOnceAndOnlyWhenSoldOut(address caller, uint256 stage) public {
        (AuctionRule.Terms memory terms, AuctionRule.Sales memory sales,) = rule.stateOf(address(drop), stage);
        VM.assume(sales.currency == address(0));
        (uint256 held, uint256 due) = (purse.balance, rule.unsettled(address(drop), stage));
        VM.prank(caller);
        rule.settle(address(drop), stage);

        assert(both(!sales.isSettled, sales.sold >= terms.supply));
        assert(grewBy(purse.balance, held, due));
        (, sales,) = rule.stateOf(address(drop), stage);
        assert(sales.isSettled);
    }

    function check_thePurseObeysOnlyItsRule(address caller) public {
        bytes memory data = SVM.createCalldata("Purse");
        uint256 held = purse.balance;
        VM.assume(caller != address(rule));
        VM.prank(caller);
        (bool ok,) = purse.call(data);

        assert(both(!ok || data.length == 0, purse.balance == held));
    }
}
