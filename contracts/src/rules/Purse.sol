// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {NotTheRule, WithdrawalRefused} from "../Errors.sol";

/// @notice What a rule that holds money asks of a drop.
interface IPayee {
    /// @notice The ERC-20 that prices are in, or 0 for the chain's own coin.
    function currency() external view returns (address);
    /// @notice Adds to the drop's proceeds.
    function payIn(uint256 amount) external payable;
}

/// @title Purse
/// @notice Holds what one drop's auctions may refund, so that whatever another drop says, it reaches only its own.
contract Purse {
    using SafeERC20 for IERC20;

    address private immutable _rule = msg.sender;

    /// @notice Takes coin.
    receive() external payable {}

    /// @notice For the rule: pays a refund.
    function pay(address currency, address to, uint256 amount) external {
        _requireRule();
        if (currency != address(0)) IERC20(currency).safeTransfer(to, amount);
        else if (!LowLevelCall.callNoReturn(to, amount, "")) revert WithdrawalRefused(to, amount);
    }

    /// @notice For the rule: adds to the drop's proceeds.
    function payDrop(address currency, address drop, uint256 amount) external {
        _requireRule();
        if (currency != address(0)) IERC20(currency).forceApprove(drop, amount);
        IPayee(drop).payIn{value: currency == address(0) ? amount : 0}(amount);
    }

    function _requireRule() private view {
        if (msg.sender != _rule) revert NotTheRule(msg.sender);
    }
}
