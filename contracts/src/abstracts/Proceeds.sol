// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import "../Errors.sol" as Errors;
import {Payee} from "../Types.sol";
import {Owned} from "./Owned.sol";

/// @title Proceeds
/// @notice Takes exact payment, and keeps it until it is withdrawn by the shares fixed at deployment.
/// @dev Assumes that the currency's balances do not shrink by themselves.
abstract contract Proceeds is Owned, ReentrancyGuardTransient {
    using SafeERC20 for IERC20;

    uint256 private constant ALL_SHARES = 10_000;
    /// @dev Enough for a Safe or a splitter to receive, and too little to starve the payees after it.
    uint256 private constant PAYEE_GAS = 100_000;

    /// @notice The ERC-20 that prices are in, or 0 for the chain's own coin.
    address public immutable currency;
    /// @notice How much has been paid out.
    uint256 public totalWithdrawn;
    Payee[] private _payees;
    mapping(address payee => uint256) private _withdrawn;

    /// @notice The shares were fixed, at deployment.
    event PayeesSet(Payee[] payees);
    /// @notice Proceeds owed to `payee` were paid to `to`.
    event Withdrawn(address indexed payee, address to, uint256 amount);
    /// @notice A payee did not accept its proceeds, which stay owed to it.
    event WithdrawalSkipped(address indexed payee, uint256 amount);

    constructor(address currency_, Payee[] memory payees_) {
        if (currency_ != address(0) && currency_.code.length == 0) revert Errors.NotAContract(currency_);
        currency = currency_;

        uint256 total;
        for (uint256 i; i < payees_.length; ++i) {
            Payee memory payee = payees_[i];
            if (payee.account == address(0) || payee.share == 0 || _shareOf(payee.account) != 0) {
                revert Errors.InvalidPayee(payee.account);
            }
            total += payee.share;
            _payees.push(payee);
        }
        if (payees_.length != 0 && total != ALL_SHARES) revert Errors.InvalidShares(total);
        emit PayeesSet(payees_);
    }

    /// @notice Pays every payee what it is owed, or the owner everything if there are no payees.
    /// A payee that refuses is skipped, and can use `withdrawShare`.
    function withdraw() external nonReentrant onlyOwner {
        uint256 count = _payees.length;
        if (count == 0) return _payOrRevert(msg.sender, proceeds());

        for (uint256 i; i < count; ++i) {
            address payee = _payees[i].account;
            uint256 amount = owed(payee);
            if (!_pay(payee, payee, amount, PAYEE_GAS)) emit WithdrawalSkipped(payee, amount);
        }
    }

    /// @notice Pays what the caller is owed as a payee to an address of its choice, without the owner's help.
    function withdrawShare(address to) external nonReentrant {
        if (_shareOf(msg.sender) == 0) revert Errors.NotAPayee(msg.sender);
        if (to == address(0)) revert Errors.InvalidRecipient(to);
        _payOrRevert(to, owed(msg.sender));
    }

    /// @notice The payees and their shares. Empty if the owner gets everything.
    function payees() external view returns (Payee[] memory) {
        return _payees;
    }

    /// @notice The proceeds that have not been withdrawn.
    function proceeds() public view returns (uint256) {
        address token = currency;
        return token == address(0) ? address(this).balance : IERC20(token).balanceOf(address(this));
    }

    /// @notice A payee's part of the proceeds that have not been withdrawn, rounded down.
    function owed(address payee) public view returns (uint256) {
        uint256 share = _shareOf(payee);
        if (share == 0) return 0;
        return (proceeds() + totalWithdrawn) * share / ALL_SHARES - _withdrawn[payee];
    }

    /// @dev Called once per transaction, with the sum of its claims.
    function _collect(uint256 due) internal {
        address token = currency;
        uint256 dueInCoin = token == address(0) ? due : 0;
        if (msg.value != dueInCoin) revert Errors.WrongPayment(msg.value, dueInCoin);
        if (due == dueInCoin) return;

        uint256 held = proceeds();
        IERC20(token).safeTransferFrom(msg.sender, address(this), due);
        uint256 received = proceeds() - held;
        if (received != due) revert Errors.WrongAmountReceived(received, due);
    }

    function _payOrRevert(address to, uint256 amount) private {
        if (!_pay(msg.sender, to, amount, gasleft())) revert Errors.WithdrawalRefused(to, amount);
    }

    /// @dev Books the payment after the transfer, since a refused one must not count. Both callers hold the guard.
    function _pay(address payee, address to, uint256 amount, uint256 gasLimit) private returns (bool paid) {
        if (amount == 0) return true;
        address token = currency;
        if (token == address(0)) (paid,) = to.call{value: amount, gas: gasLimit}("");
        else paid = IERC20(token).trySafeTransfer(to, amount);
        if (!paid) return false;

        _withdrawn[payee] += amount;
        totalWithdrawn += amount;
        emit Withdrawn(payee, to, amount);
    }

    function _shareOf(address account) private view returns (uint256) {
        for (uint256 i; i < _payees.length; ++i) {
            Payee storage payee = _payees[i];
            if (payee.account == account) return payee.share;
        }
        return 0;
    }
}
