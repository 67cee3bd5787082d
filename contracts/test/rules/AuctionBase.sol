// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {DropSettings, Stage} from "../../src/Types.sol";
import {PracticeToken} from "../../src/helpers/PracticeToken.sol";
import {AuctionRule} from "../../src/rules/AuctionRule.sol";
import {Base} from "../Base.sol";

/// @dev Five tokens, whose price falls from 1,100 by 1 a second, to 100.
abstract contract AuctionBase is Base {
    AuctionRule public rule;
    /// @dev The currency, if there is one.
    PracticeToken internal token;

    function _terms(bool rebate) internal pure returns (AuctionRule.Terms memory) {
        return AuctionRule.Terms(1100, 100, NOW, NOW + 1000, 5, 3, rebate);
    }

    function _open(AuctionRule.Terms memory terms) internal {
        if (address(rule) == address(0)) rule = AuctionRule(_deploy("AuctionRule", ""));
        Stage memory stage = _stage(RULE);
        vm.prank(OWNER);
        _annex().setStageAndRule(RULE, stage, address(rule), abi.encode(terms));
    }

    function _useCurrency() internal {
        token = PracticeToken(_deploy("PracticeToken", ""));
        DropSettings memory settings = _settings();
        settings.currency = address(token);
        _deployDrop(settings);
    }

    /// @dev The buyer is given exactly what it offers, so what it holds afterwards is what it got back.
    function _bid(address buyer, uint256 quantity, uint256 seen) internal returns (Request memory request) {
        request = _byRule(buyer, buyer, quantity);
        (request.claim.price, request.value) = (seen, quantity * seen);
        if (address(token) == address(0)) return request;
        token.mint(buyer, request.value);
        vm.prank(buyer);
        token.approve(address(drop), request.value);
        request.value = 0;
    }

    function _held() internal view returns (uint256) {
        return _moneyOf(address(rule)) + _moneyOf(address(rule.purseOf(address(drop))));
    }

    function _moneyOf(address account) internal view returns (uint256) {
        return address(token) == address(0) ? account.balance : token.balanceOf(account);
    }
}
