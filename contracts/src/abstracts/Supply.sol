// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ReserveExceeded, SupplyExceeded} from "../Errors.sol";
import {DropState, HAS_LOCKS, PAUSED, dropState} from "../State.sol";
import {IDropEvents} from "../interfaces/IDropEvents.sol";
import {TermsOffice} from "../shared/TermsOffice.sol";
import {Owned} from "./Owned.sol";
import {Parts} from "./Parts.sol";

/// @title Supply
/// @notice The limits on the drop as a whole: its maximum supply, the owner's reserve and the pause.
abstract contract Supply is IDropEvents, Owned, Parts {
    /// @notice Pauses or resumes all claims but those of locked stages. Transfers and withdrawals go on.
    function setPaused(bool paused_) external onlyOwner {
        DropState storage state = dropState();
        state.flags = paused_ ? state.flags | PAUSED : state.flags & ~PAUSED;
        emit PausedSet(paused_);
    }

    /// @notice Whether claims are refused, outside locked stages.
    function paused() public view returns (bool) {
        return dropState().flags & PAUSED != 0;
    }

    /// @notice The most that is ever handed out, the reserve included.
    function maxSupply() public view returns (uint256) {
        return dropState().claimCeiling + reserveLeft();
    }

    /// @notice How much of the supply only the owner can still mint.
    function reserveLeft() public view returns (uint256) {
        return dropState().reserveLeft;
    }

    /// @notice How much has been handed out, by claims and from the reserve.
    function totalDelivered() public view virtual returns (uint256) {
        return dropState().delivered;
    }

    /// @dev A token that counts its own mints overrides this and `totalDelivered`, and saves a write.
    function _countDelivered(uint256 quantity) internal virtual {
        dropState().delivered += quantity;
    }

    /// @dev The caller delivers the tokens, before it calls anything else.
    function _spendReserve(address recipient, uint256 quantity) internal {
        DropState storage state = dropState();
        uint256 left = state.reserveLeft;
        if (quantity > left) revert ReserveExceeded(quantity, left);

        state.reserveLeft = left - quantity;
        // forge-lint: disable-next-line(unsafe-typecast) the reserve is part of a supply that fits
        state.claimCeiling += uint248(quantity);
        _countDelivered(quantity);
        emit ReserveMinted(recipient, quantity);
    }

    /// @dev For a kind of drop that cannot mint a reserve.
    function _requireNoReserve() internal view {
        if (reserveLeft() != 0) revert ReserveExceeded(reserveLeft(), 0);
    }

    /// @dev A kind of drop with a limit of its own adds it here, so that the check functions report it too.
    function _requireSupply(uint256 quantity) internal view virtual {
        DropState storage state = dropState();
        (uint256 flags, uint256 left) = (state.flags, state.claimCeiling);
        unchecked {
            // The ceiling never falls below what is delivered and set aside.
            left -= totalDelivered();
            if (flags & HAS_LOCKS != 0) left -= TermsOffice(address(this)).totalSetAside();
        }
        if (quantity > left) revert SupplyExceeded(quantity, left);
    }
}
