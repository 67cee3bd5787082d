// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC1155} from "@openzeppelin/contracts/token/ERC1155/ERC1155.sol";

/// @title PracticeEditions
/// @notice Plays the ERC-1155 of a burn stage on a local chain. Anyone can mint it.
/// @dev It has no constructor state, so its runtime code can be placed at the real collection's address.
contract PracticeEditions is ERC1155("") {
    /// @notice Mints `amount` of an edition.
    function mint(address to, uint256 tokenId, uint256 amount) external {
        _mint(to, tokenId, amount, "");
    }
}
