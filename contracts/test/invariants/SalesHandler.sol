// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Drop} from "../../src/Drop.sol";
import {Stage} from "../../src/Types.sol";
import {AuctionRule} from "../../src/rules/AuctionRule.sol";
import {BurnRule} from "../../src/rules/BurnRule.sol";
import {AuctionBase} from "../rules/AuctionBase.sol";

/// @dev Four wallets bid in an auction with a rebate and try to burn each other's tokens, while the owner meddles.
contract SalesHandler is AuctionBase {
    uint256 private constant BURN = 4;

    /// @dev The fuzzer starts every call at the same time, so the clock is kept here.
    uint256 private time = NOW;
    uint256 public bids;
    uint256 public burns;
    address[4] private wallets = [VAULT, OTHER_VAULT, HOT, OTHER_HOT];
    BurnRule private burnRule;
    mapping(address wallet => uint256) private offered;
    mapping(address wallet => uint256) private burnedByItself;
    uint256 private lastPrice;

    modifier inTime() {
        vm.warp(time);
        _;
    }

    function start(bool inCurrency, uint64 supply) external returns (Drop) {
        setUp();
        if (inCurrency) _useCurrency();
        AuctionRule.Terms memory terms = _terms(true);
        (terms.supply, terms.quota) = (supply, 50);
        _open(terms);
        burnRule = BurnRule(_deploy("BurnRule", ""));
        _setBurn(1);
        for (uint256 i; i < 4; ++i) {
            gate.mint(wallets[i], 100 * (i + 1), 20);
            for (uint256 j; j < 4; ++j) {
                if (i != j) _delegate(wallets[i], wallets[j]);
            }
            address burner = address(burnRule.burnerOf(address(drop), BURN));
            vm.prank(wallets[i]);
            gate.setApprovalForAll(burner, true);
        }
        return drop;
    }

    function actions() external pure returns (bytes4[] memory all) {
        all = new bytes4[](5);
        (all[0], all[1], all[2]) = (this.wait.selector, this.bid.selector, this.refund.selector);
        (all[3], all[4]) = (this.burn.selector, this.meddle.selector);
    }

    function wait(uint8 seconds_) external {
        time += seconds_ % 32;
    }

    function bid(uint8 who, uint8 seed) external inTime {
        address buyer = wallets[who % 4];
        uint256 price = rule.priceOf(address(drop), RULE);
        Request memory request = _bid(buyer, 1 + seed % 3, price + seed / 3);
        offered[buyer] += request.claim.quantity * request.claim.price;
        (bool ok,) = _send(buyer, request.value, _encode(request));
        if (ok) (bids, lastPrice) = (bids + 1, price);
    }

    function refund(uint8 who) public inTime {
        try rule.refund(address(drop), RULE, wallets[who % 4]) {} catch {}
    }

    function burn(uint8 who, uint8 whose, uint8 id) external inTime {
        (address caller, address vault) = (wallets[who % 4], wallets[whose % 4]);
        Request memory request = _withValue(0, _byRule(caller, vault, 1));
        (request.claim.stage, request.claim.tokenIds) = (BURN, _ids(100 * (uint256(whose % 4) + 1) + id % 20));
        (bool ok,) = _send(caller, 0, _encode(request));
        if (ok && caller == vault) (burns, burnedByItself[vault]) = (burns + 1, burnedByItself[vault] + 1);
    }

    function meddle(uint8 move, uint8 seed) external inTime {
        AuctionRule.Terms memory terms = _terms(seed % 2 == 0);
        (terms.endPrice, terms.supply) = (100 + uint128(seed), 1 + seed / 8);
        bytes[3] memory moves = [
            abi.encodeCall(drop.setPaused, (seed % 8 == 7)),
            abi.encodeCall(drop.withdraw, ()),
            abi.encodeCall(_office().setRule, (RULE, address(rule), abi.encode(terms)))
        ];
        if (move % 5 == 3) _settle();
        else if (move % 5 == 4) _setBurn(1 + seed % 2);
        else if (bids != 0) _send(OWNER, 0, moves[move % 5]);
    }

    function requireRulesHold() external inTime {
        uint256 owed = rule.unsettled(address(drop), RULE);
        for (uint256 i; i < 4; ++i) {
            address wallet = wallets[i];
            owed += rule.refundable(address(drop), RULE, wallet);
            require(gate.balanceOf(wallet) + burnedByItself[wallet] == (i < 2 ? 23 : 20), "another burned its tokens");
            require(drop.claimed(BURN, wallet) == burnedByItself[wallet], "a burn yielded another amount");
        }
        require(_held() >= owed, "the auction cannot pay what it owes");
    }

    function requireAllPayTheLastPrice() external {
        time += 1000;
        (AuctionRule.Terms memory terms, AuctionRule.Sales memory sales,) = rule.stateOf(address(drop), RULE);
        uint256 price = sales.sold == terms.supply ? lastPrice : 100;
        for (uint8 i; i < 4; ++i) {
            refund(i);
            uint256 spent = offered[wallets[i]] - _moneyOf(wallets[i]);
            require(spent == drop.claimed(RULE, wallets[i]) * price, "a buyer paid another price than the last");
        }
        _settle();
        require(drop.proceeds() + _moneyOf(OWNER) == sales.sold * price, "the creator got another sum");
        require(_held() == 0, "money is left behind");
    }

    function _settle() private {
        try rule.settle(address(drop), RULE) {} catch {}
    }

    function _setBurn(uint32 amount) private {
        Stage memory stage = _stage(RULE);
        bytes memory terms = abi.encode(BurnRule.Terms(address(gate), false, amount, 1, 0, 0));
        _send(OWNER, 0, abi.encodeCall(_annex().setStageAndRule, (BURN, stage, address(burnRule), terms)));
    }
}
