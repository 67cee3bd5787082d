// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {Drop} from "../../src/Drop.sol";
import {Request} from "../../src/Types.sol";
import {Evidence, IStageRule, Offer} from "../../src/interfaces/IStageRule.sol";
import {Reenterer} from "./Reenterer.sol";

/// @dev Lets anyone claim, holds part of each token's price, and can be armed to make a call from `record`.
contract HoldingRule is IStageRule, Reenterer {
    uint256 private _quota;
    uint256 private _price;
    uint256 private _heldEach;
    uint256 private change;

    function setChange(uint256 change_) external {
        change = change_;
    }

    function setTerms(uint256, bytes calldata terms) external {
        (_quota, _price, _heldEach) = abi.decode(terms, (uint256, uint256, uint256));
    }

    function offer(Request calldata request, Evidence calldata) external view returns (Offer memory) {
        return Offer(_quota, _price, _heldEach * request.quantity, change);
    }

    function record(Request calldata, Evidence calldata) external payable {
        poke();
    }

    function release(Drop drop, uint256 amount) external {
        address currency = drop.currency();
        if (currency != address(0)) IERC20(currency).approve(address(drop), amount);
        drop.payIn{value: currency == address(0) ? amount : 0}(amount);
    }
}
