// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {IMintable} from "../interfaces/IMintable.sol";

/// @title PracticeToken
/// @notice Plays a currency or a claimed token on a local chain. Anyone can mint it.
/// @dev It has no constructor state, so its runtime code can be placed at the real token's address.
contract PracticeToken is ERC20("", ""), IMintable {
    /// @inheritdoc IMintable
    function mint(address to, uint256 amount) external {
        _mint(to, amount);
    }

    /// @inheritdoc ERC20
    function name() public pure override returns (string memory) {
        return "Practice Token";
    }

    /// @inheritdoc ERC20
    function symbol() public pure override returns (string memory) {
        return "PLAY";
    }
}
