// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Drop} from "./Drop.sol";
import "./Errors.sol" as Errors;
import {BEHIND_OTHER_LOCKS, HAS_LOCKS, dropState} from "./State.sol";
import {DropSettings} from "./Types.sol";
import {WholeClaims} from "./abstracts/WholeClaims.sol";
import {IMintable} from "./interfaces/IMintable.sol";
import {Locks} from "./libraries/Locks.sol";
import {MintProbes} from "./libraries/MintProbes.sol";

/// @title ERC20Drop
/// @notice A claim of an existing ERC-20, which the drop either holds or may mint. Quantities are in base units.
/// @dev Assumes that a transfer or mint of the token delivers the amount asked for, or reverts.
contract ERC20Drop is WholeClaims {
    using SafeERC20 for IERC20;

    /// @notice The token that is claimed.
    IERC20 public token;
    /// @notice Whether the drop mints the token, rather than paying from its balance.
    bool public mints;
    /// @notice From when the owner may take back what is unclaimed.
    uint256 public reclaimAfter;

    /// @notice The owner took back unclaimed tokens.
    event Reclaimed(address to, uint256 amount);

    /// @notice What a check answers if the token refuses a mint by the drop. A claim reverts as the token does.
    error MintRefused(address token);

    constructor(DropSettings memory settings, IERC20 token_, bool mints_, uint256 reclaimAfter_) Drop(settings) {
        if (!_isBlank(settings)) _setUpToken(token_, mints_, reclaimAfter_);
    }

    /// @notice The kind of drop, as the config names it.
    // forge-lint: disable-next-line(mixed-case-function) a constant in the other kinds
    function STANDARD() external view virtual returns (string memory) {
        return "erc20";
    }

    /// @notice Sends all unclaimed tokens to `to`, once the deadline has passed, but for what locked stages still owe.
    function reclaim(address to) external nonReentrant onlyOwner {
        if (block.timestamp < reclaimAfter) revert Errors.ReclaimTooEarly(reclaimAfter);
        if (to == address(0)) revert Errors.InvalidRecipient(to);

        uint256 amount = _left(token.balanceOf(address(this)), mints ? 0 : Locks.setAside());
        emit Reclaimed(to, amount);
        token.safeTransfer(to, amount);
    }

    /// @notice None. On a chain whose coin is also an ERC-20, the drop's coin may be the very tokens that it owes.
    function proceeds() public view virtual override returns (uint256) {
        return 0;
    }

    function _deliver(uint256, address recipient, uint256 quantity, uint256[] memory) internal virtual override {
        (IERC20 token_, bool mints_) = (token, mints);
        if (mints_) IMintable(address(token_)).mint(recipient, quantity);
        else token_.safeTransfer(recipient, quantity);
    }

    function _requireSupply(uint256 quantity) internal view override {
        super._requireSupply(quantity);
        _requireBalance(quantity, dropState().flags & HAS_LOCKS == 0 ? 0 : Locks.setAside());
    }

    /// @dev A stage may be locked before it is funded, so a later lock must not reach what an earlier one relies on.
    function _requireSetAside(uint256 stage, uint256 traits, uint256 quantity) internal view override {
        super._requireSetAside(stage, traits, quantity);
        _requireBalance(quantity, traits & BEHIND_OTHER_LOCKS == 0 ? 0 : Locks.setAsideBefore(stage));
    }

    /// @dev Only a check asks the token: a claim finds out by minting.
    function _checkInside()
        internal
        view
        virtual
        override
        returns (bool allowed, string memory reason, bytes memory details)
    {
        (allowed, reason, details) = super._checkInside();
        if (!allowed || !_isMintRefused()) return (allowed, reason, details);
        return (false, "MintRefused", abi.encodeWithSelector(MintRefused.selector, token));
    }

    function _isMintRefused() internal view virtual returns (bool) {
        return mints && MintProbes.isRefused(address(token), MintProbes.checkedRecipient());
    }

    /// @dev A price is per base unit, of which a whole token may have 10^18.
    function _requirePayable(uint256 price) internal pure override {
        if (price != 0) revert Errors.PriceNotSupported(price);
    }

    /// @dev Nothing is ever paid, so a locked stage's claim is spared the read of the drop's flags.
    function _collect(uint256 due) internal override {
        if (msg.value | due != 0) revert Errors.WrongPayment(msg.value, 0);
    }

    function _setUpToken(IERC20 token_, bool mints_, uint256 reclaimAfter_) internal virtual {
        if (address(token_).code.length == 0) revert Errors.NotAContract(address(token_));
        // With the token as its currency, `withdraw` would empty the drop before the deadline.
        if (currency() != address(0)) revert Errors.CurrencyNotSupported(currency());
        _requireNoReserve();
        (token, mints, reclaimAfter) = (token_, mints_, reclaimAfter_);
    }

    function _requireBalance(uint256 quantity, uint256 owedToOthers) internal view virtual {
        (IERC20 token_, bool mints_) = (token, mints);
        if (mints_) return;
        uint256 balance = _left(token_.balanceOf(address(this)), owedToOthers);
        if (quantity > balance) revert Errors.DropUnderfunded(quantity, balance);
    }
}
