// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {DropSettings} from "../Types.sol";
import {LinkedERC20Drop} from "../linked/LinkedERC20Drop.sol";
import {BackOffice} from "../shared/BackOffice.sol";
import {WorldToken, WorldTokens} from "./WorldTokens.sol";

/// @title WorldERC20Drop
/// @notice A claim that mints a MUD World's ERC-20. Each claim spends one call of the drop's right to mint.
contract WorldERC20Drop is LinkedERC20Drop {
    using WorldTokens for WorldToken;

    constructor(
        BackOffice backOffice,
        DropSettings memory settings,
        IERC20 token_,
        bool mints_,
        uint256 reclaimAfter_,
        bytes memory extras
    ) LinkedERC20Drop(backOffice, settings, token_, mints_, reclaimAfter_, extras) {}

    /// @notice The kind of drop, as the config names it.
    // forge-lint: disable-next-line(mixed-case-function) a constant in the other kinds
    function STANDARD() external view virtual override returns (string memory) {
        return "mud-erc20";
    }

    /// @notice How many more claims the namespace's owner lets the drop mint.
    function mintsLeft() external view returns (uint256) {
        return _worldToken().mintsLeft();
    }

    function _setUpToken(IERC20 token_, bool, uint256 reclaimAfter_) internal override {
        super._setUpToken(token_, true, reclaimAfter_);
    }

    function _deliver(uint256, address recipient, uint256 quantity, uint256[] memory) internal override {
        _worldToken().mint(recipient, quantity);
    }

    function _requireBalance(uint256, uint256) internal view override {
        _worldToken().requireMints(1);
    }

    function _checkInside() internal view override returns (bool allowed, string memory reason, bytes memory details) {
        (allowed, reason, details) = super._checkInside();
        reason = WorldTokens.reasonFor(details, reason);
    }

    /// @dev The token refuses the drop's own call. `_requireBalance` has asked about the right one.
    function _isMintRefused() internal pure override returns (bool) {
        return false;
    }

    function _worldToken() private view returns (WorldToken memory) {
        return WorldTokens.tokenAt(address(token));
    }
}
