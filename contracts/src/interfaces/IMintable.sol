// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title IMintable
/// @notice An ERC-20 that lets a drop mint it.
interface IMintable {
    /// @notice Creates `amount` for `to`. Must revert if the caller is not authorised.
    function mint(address to, uint256 amount) external;
}
