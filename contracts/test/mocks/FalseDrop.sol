// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {Request} from "../../src/Types.sol";
import {Evidence, IStageRule} from "../../src/interfaces/IStageRule.sol";
import {Reenterer} from "./Reenterer.sol";

/// @dev Plays a drop towards a rule, and tells it whatever a test says.
contract FalseDrop is Reenterer {
    address public currency;

    function setCurrency(address currency_) external {
        currency = currency_;
    }

    function setTerms(IStageRule rule, uint256 stage, bytes calldata terms) external {
        rule.setTerms(stage, terms);
    }

    function record(IStageRule rule, uint256 stage, address vault, uint256 quantity, uint256[] memory ids)
        external
        payable
    {
        Evidence memory evidence;
        (evidence.tokenIds, evidence.payer) = (ids, vault);
        rule.record{value: msg.value}(Request(stage, vault, false, vault, vault, quantity), evidence);
    }

    function payIn(uint256 amount) external payable {
        poke();
        // forge-lint: disable-next-line(erc20-unchecked-transfer) a test's own token
        if (currency != address(0)) IERC20(currency).transferFrom(msg.sender, address(this), amount);
    }
}
