// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import "../Errors.sol" as Errors;
import {HAS_CURRENCY, dropState} from "../State.sol";
import {IDropEvents} from "../interfaces/IDropEvents.sol";
import {Owned} from "./Owned.sol";
import {Parts} from "./Parts.sol";

/// @title Proceeds
/// @notice Takes exact payment, and keeps it until it is withdrawn by the shares fixed at deployment.
/// @dev Assumes that the currency's balances do not shrink by themselves.
abstract contract Proceeds is IDropEvents, Owned, Parts, ReentrancyGuardTransient {
    using SafeERC20 for IERC20;

    /// @notice For the owner: pays every payee what it is owed, or the owner everything if there are no payees.
    /// A payee that refuses, or needs over 100,000 gas to receive coin, is skipped and stays owed.
    function withdraw() external {
        _inBackOffice();
    }

    /// @notice Pays what the caller is owed as a payee to an address of its choice, without the owner's help.
    function withdrawShare(address to) external {
        to;
        _inBackOffice();
    }

    /// @notice Pays a payee what it is owed, with all the gas of this call. Anyone may call it.
    function withdrawFor(address payee) external {
        payee;
        _inBackOffice();
    }

    /// @notice Adds to the proceeds, as a stage's rule does with what it has held. Paid as a claim is.
    function payIn(uint256 amount) external payable nonReentrant {
        // The shared code of clones has no owner, who could take it out again.
        if (owner() == address(0)) revert Errors.NotTheDrop(msg.sender);
        _collect(amount);
        emit PaidIn(msg.sender, amount);
    }

    /// @notice The ERC-20 that prices are in, or 0 for the chain's own coin.
    function currency() public view returns (address) {
        return dropState().currency;
    }

    /// @notice The proceeds that have not been withdrawn.
    function proceeds() public view virtual returns (uint256) {
        address token = currency();
        return token == address(0) ? address(this).balance : IERC20(token).balanceOf(address(this));
    }

    /// @dev Called once per transaction, with the sum of its claims.
    // slither-disable-next-line msg-value-in-nonpayable only payable functions call this
    function _collect(uint256 due) internal virtual {
        if (dropState().flags & HAS_CURRENCY == 0) {
            if (msg.value != due) revert Errors.WrongPayment(msg.value, due);
        } else {
            if (msg.value != 0) revert Errors.WrongPayment(msg.value, 0);
            if (due != 0) _pull(address(this), due);
        }
    }

    /// @dev Moves the currency from the caller, and holds it to delivering all of it.
    function _pull(address to, uint256 amount) internal {
        IERC20 token = IERC20(dropState().currency);
        uint256 held = token.balanceOf(to);
        token.safeTransferFrom(msg.sender, to, amount);
        uint256 received = token.balanceOf(to) - held;
        if (received != amount) revert Errors.WrongAmountReceived(received, amount);
    }
}
