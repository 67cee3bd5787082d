// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {WithdrawalRefused, WrongAmountReceived} from "../Errors.sol";

/// @notice What a rule that holds money asks of a drop.
interface IPayee {
    /// @notice The ERC-20 that prices are in, or 0 for the chain's own coin.
    function currency() external view returns (address);
    /// @notice Adds to the drop's proceeds.
    function payIn(uint256 amount) external payable;
}

/// @title Escrow
/// @notice Moves money in and out of a rule that holds it for many drops, any of which may lie.
/// @dev Call these only under a reentrancy guard: while tokens are on their way out, they look like an arrival.
abstract contract Escrow {
    using SafeERC20 for IERC20;

    mapping(address currency => uint256) private _booked;

    /// @return surplus The coin that came above `amount`.
    function _takeIn(address currency, uint256 amount) internal returns (uint256 surplus) {
        bool isCoin = currency == address(0);
        uint256 arrived = isCoin ? msg.value : IERC20(currency).balanceOf(address(this)) - _booked[currency];
        if (arrived < amount) revert WrongAmountReceived(arrived, amount);
        if (isCoin) return arrived - amount;
        _booked[currency] += amount;
    }

    function _payOut(address currency, address to, uint256 amount) internal {
        if (currency != address(0)) {
            _booked[currency] -= amount;
            IERC20(currency).safeTransfer(to, amount);
        } else if (!LowLevelCall.callNoReturn(to, amount, "")) {
            revert WithdrawalRefused(to, amount);
        }
    }

    function _payIn(address currency, address drop, uint256 amount) internal {
        if (currency == address(0)) return IPayee(drop).payIn{value: amount}(amount);
        _booked[currency] -= amount;
        IERC20(currency).forceApprove(drop, amount);
        IPayee(drop).payIn(amount);
        IERC20(currency).forceApprove(drop, 0);
    }
}
