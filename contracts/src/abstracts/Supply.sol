// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {DropPaused, InvalidMaxSupply, ReserveExceeded, SupplyExceeded} from "../Errors.sol";
import {Owned} from "./Owned.sol";

/// @title Supply
/// @notice The limits on the drop as a whole: its maximum supply, the owner's reserve and the pause.
abstract contract Supply is Owned {
    /// @notice How much of the supply only the owner can still mint.
    uint256 public reserveLeft;
    /// @notice Whether all claims are refused.
    bool public paused;
    /// @dev The maximum supply less `reserveLeft`. It shares a slot with `paused`, so a claim reads one slot for both.
    uint248 private _claimCeiling;
    uint256 private _delivered;

    /// @notice Claims were paused or resumed.
    event PausedSet(bool paused);
    /// @notice The maximum supply was set or lowered.
    event MaxSupplySet(uint256 maxSupply, uint256 reserveLeft);
    /// @notice The owner minted from the reserve.
    event ReserveMinted(address indexed recipient, uint256 quantity);

    constructor(uint256 maxSupply_, uint256 reserve) {
        reserveLeft = reserve;
        _setMaxSupply(maxSupply_, reserve, type(uint248).max);
    }

    /// @notice Pauses or resumes all claims. Transfers and withdrawals go on.
    function setPaused(bool paused_) external onlyOwner {
        paused = paused_;
        emit PausedSet(paused_);
    }

    /// @notice Lowers the maximum supply, at most to what is delivered or reserved. It can never go up.
    function lowerMaxSupply(uint256 maxSupply_) external onlyOwner {
        _setMaxSupply(maxSupply_, totalDelivered() + reserveLeft, maxSupply());
    }

    /// @notice The most that is ever handed out, the reserve included.
    function maxSupply() public view returns (uint256) {
        return _claimCeiling + reserveLeft;
    }

    /// @notice How much has been handed out, by claims and from the reserve.
    function totalDelivered() public view virtual returns (uint256) {
        return _delivered;
    }

    /// @dev A token that counts its own mints overrides this and `totalDelivered`, and saves a write.
    function _countDelivered(uint256 quantity) internal virtual {
        _delivered += quantity;
    }

    /// @dev The caller delivers the tokens, before it calls anything else.
    function _spendReserve(address recipient, uint256 quantity) internal {
        uint256 left = reserveLeft;
        if (quantity > left) revert ReserveExceeded(quantity, left);

        reserveLeft = left - quantity;
        // forge-lint: disable-next-line(unsafe-typecast) the reserve is part of a supply that fits
        _claimCeiling += uint248(quantity);
        _countDelivered(quantity);
        emit ReserveMinted(recipient, quantity);
    }

    function _requireUnpaused() internal view {
        if (paused) revert DropPaused();
    }

    /// @dev A kind of drop with a limit of its own adds it here, so that the check functions report it too.
    function _requireSupply(uint256 quantity) internal view virtual {
        uint256 left;
        unchecked {
            // The ceiling never falls below what is delivered.
            left = _claimCeiling - totalDelivered();
        }
        if (quantity > left) revert SupplyExceeded(quantity, left);
    }

    function _setMaxSupply(uint256 maxSupply_, uint256 lowest, uint256 highest) private {
        if (maxSupply_ < lowest || maxSupply_ > highest) revert InvalidMaxSupply(maxSupply_, lowest, highest);

        // forge-lint: disable-next-line(unsafe-typecast) `highest` fits
        _claimCeiling = uint248(maxSupply_ - reserveLeft);
        emit MaxSupplySet(maxSupply_, reserveLeft);
    }
}
