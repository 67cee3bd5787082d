// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import "../Errors.sol" as Errors;
import {DropState, HAS_CURRENCY, dropState} from "../State.sol";
import {Payee} from "../Types.sol";
import {Gas} from "../libraries/Gas.sol";
import {Office} from "./Office.sol";

/// @title ProceedsOffice
/// @notice Pays a drop's proceeds out, by the shares fixed at deployment.
/// @dev The reentrancy guard has a fixed slot, so it is the one that claims hold.
abstract contract ProceedsOffice is Office, ReentrancyGuardTransient {
    using SafeERC20 for IERC20;

    uint256 private constant ALL_SHARES = 10_000;
    /// @dev Enough for a Safe or a splitter to receive, and too little to starve the payees after it.
    uint256 private constant PAYEE_GAS = 100_000;

    /// @notice The drop's `withdraw`.
    function withdraw() external nonReentrant onlyOwner {
        DropState storage state = dropState();
        uint256 count = state.payeeCount;
        if (count == 0) return _payOrRevert(msg.sender, msg.sender, _proceeds());

        for (uint256 i; i < count; ++i) {
            address payee = state.payees[i].account;
            uint256 amount = owed(payee);
            uint256 gasBefore = gasleft();
            if (_pay(payee, payee, amount, PAYEE_GAS)) continue;
            Gas.requireNotStarved(payee, gasBefore);
            emit WithdrawalSkipped(payee, amount);
        }
    }

    /// @notice The drop's `withdrawShare`.
    function withdrawShare(address to) external nonReentrant {
        _payShare(msg.sender, to);
    }

    /// @notice The drop's `withdrawFor`.
    function withdrawFor(address payee) external nonReentrant {
        _payShare(payee, payee);
    }

    /// @notice How much has been paid out.
    function totalWithdrawn() external view returns (uint256) {
        return dropState().totalWithdrawn;
    }

    /// @notice A payee's part of the proceeds that have not been withdrawn, rounded down.
    function owed(address payee) public view returns (uint256) {
        uint256 share = _shareOf(payee);
        if (share == 0) return 0;
        DropState storage state = dropState();
        return (_proceeds() + state.totalWithdrawn) * share / ALL_SHARES - state.withdrawn[payee];
    }

    /// @notice The payees and their shares. Empty if the owner gets everything.
    function payees() external view returns (Payee[] memory) {
        DropState storage state = dropState();
        Payee[] memory all = new Payee[](state.payeeCount);
        for (uint256 i; i < all.length; ++i) {
            all[i] = state.payees[i];
        }
        return all;
    }

    function _setUpProceeds(address currency, Payee[] calldata payees_) internal {
        DropState storage state = dropState();
        if (currency != address(0)) {
            if (currency.code.length == 0) revert Errors.NotAContract(currency);
            (state.flags, state.currency) = (state.flags | HAS_CURRENCY, currency);
        }

        uint256 total;
        for (uint256 i; i < payees_.length; ++i) {
            Payee calldata payee = payees_[i];
            if (payee.account == address(0) || payee.share == 0 || _shareOf(payee.account) != 0) {
                revert Errors.InvalidPayee(payee.account);
            }
            total += payee.share;
            state.payees[state.payeeCount++] = payee;
        }
        if (payees_.length != 0 && total != ALL_SHARES) revert Errors.InvalidShares(total);
        emit PayeesSet(payees_);
    }

    function _payShare(address payee, address to) private {
        if (_shareOf(payee) == 0) revert Errors.NotAPayee(payee);
        if (to == address(0)) revert Errors.InvalidRecipient(to);
        _payOrRevert(payee, to, owed(payee));
    }

    function _payOrRevert(address payee, address to, uint256 amount) private {
        if (!_pay(payee, to, amount, gasleft())) revert Errors.WithdrawalRefused(to, amount);
    }

    /// @dev Books the payment first, so that `owed` is right while the payee runs, and takes it back if it is refused.
    // slither-disable-next-line return-bomb `gasLimit` bounds what a payee can return
    function _pay(address payee, address to, uint256 amount, uint256 gasLimit) private returns (bool paid) {
        if (amount == 0) return true;
        DropState storage state = dropState();
        state.withdrawn[payee] += amount;
        state.totalWithdrawn += amount;

        address token = state.currency;
        if (token == address(0)) (paid,) = to.call{value: amount, gas: gasLimit}("");
        else paid = IERC20(token).trySafeTransfer(to, amount);

        if (paid) {
            emit Withdrawn(payee, to, amount);
        } else {
            state.withdrawn[payee] -= amount;
            state.totalWithdrawn -= amount;
        }
    }

    function _shareOf(address account) private view returns (uint256) {
        DropState storage state = dropState();
        for (uint256 i; i < state.payeeCount; ++i) {
            if (state.payees[i].account == account) return state.payees[i].share;
        }
        return 0;
    }

    function _proceeds() private view returns (uint256) {
        return _drop().proceeds();
    }
}
