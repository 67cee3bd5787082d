// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Drop} from "./Drop.sol";
import "./Errors.sol" as Errors;
import {DropSettings} from "./Types.sol";
import {IMintable} from "./interfaces/IMintable.sol";

/// @title ERC20Drop
/// @notice A claim of an existing ERC-20, which the drop either holds or may mint. Quantities are in base units.
/// @dev Assumes that a transfer or mint of the token delivers the amount asked for, or reverts.
contract ERC20Drop is Drop {
    using SafeERC20 for IERC20;

    /// @notice The kind of drop, as the config names it.
    string public constant STANDARD = "erc20";
    /// @notice The token that is claimed.
    IERC20 public token;
    /// @notice Whether the drop mints the token, rather than paying from its balance.
    bool public mints;
    /// @notice From when the owner may take back what is unclaimed.
    uint256 public reclaimAfter;

    /// @notice The owner took back unclaimed tokens.
    event Reclaimed(address to, uint256 amount);

    constructor(DropSettings memory settings, IERC20 token_, bool mints_, uint256 reclaimAfter_) Drop(settings) {
        if (!_isBlank(settings)) _setUpToken(token_, mints_, reclaimAfter_);
    }

    /// @notice Sends all unclaimed tokens to `to`, once the deadline has passed.
    function reclaim(address to) external nonReentrant onlyOwner {
        if (block.timestamp < reclaimAfter) revert Errors.ReclaimTooEarly(reclaimAfter);
        if (to == address(0)) revert Errors.InvalidRecipient(to);

        uint256 amount = token.balanceOf(address(this));
        emit Reclaimed(to, amount);
        token.safeTransfer(to, amount);
    }

    function _deliver(uint256, address recipient, uint256 quantity, uint256[] memory) internal override {
        if (mints) IMintable(address(token)).mint(recipient, quantity);
        else token.safeTransfer(recipient, quantity);
    }

    function _requireSupply(uint256 quantity) internal view override {
        super._requireSupply(quantity);
        if (mints) return;
        uint256 balance = token.balanceOf(address(this));
        if (quantity > balance) revert Errors.DropUnderfunded(quantity, balance);
    }

    /// @dev A price is per base unit, of which a whole token may have 10^18.
    function _requirePayable(uint256 price) internal pure override {
        if (price != 0) revert Errors.PriceNotSupported(price);
    }

    function _setUpToken(IERC20 token_, bool mints_, uint256 reclaimAfter_) internal {
        if (address(token_).code.length == 0) revert Errors.NotAContract(address(token_));
        // With the token as its currency, `withdraw` would empty the drop before the deadline.
        if (currency() != address(0)) revert Errors.CurrencyNotSupported(currency());
        _requireNoReserve();
        (token, mints, reclaimAfter) = (token_, mints_, reclaimAfter_);
    }
}
