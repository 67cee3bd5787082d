// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {NotBurned, NotTheRule} from "../Errors.sol";

/// @title Burner
/// @notice What a vault approves for one burn stage of one drop. It can destroy tokens, and send them nowhere else.
contract Burner {
    address private constant DEAD = 0x000000000000000000000000000000000000dEaD;

    address private immutable _rule = msg.sender;

    /// @notice Burns the vault's ERC-721 tokens or, if the collection has no `burn`, sends them to the dead address.
    // The rule names the vault, and the balances are meant to straddle the burn.
    // slither-disable-next-line arbitrary-send-erc20,reentrancy-balance,incorrect-equality
    function destroy(IERC721 collection, address vault, uint256[] calldata tokenIds) external {
        _requireRule();
        for (uint256 i; i < tokenIds.length; ++i) {
            uint256 id = tokenIds[i];
            uint256 held = collection.balanceOf(vault);
            _attempt(address(collection), abi.encodeWithSignature("burn(uint256)", id));
            // forge-lint: disable-next-line(erc20-unchecked-transfer) an ERC-721
            if (collection.balanceOf(vault) == held) collection.transferFrom(vault, DEAD, id);
            if (collection.balanceOf(vault) + 1 != held || !_isGone(collection, id)) {
                revert NotBurned(address(collection), id);
            }
        }
    }

    /// @notice The same for an amount of an ERC-1155 edition.
    function destroyEditions(IERC1155 collection, address vault, uint256 id, uint256 amount) external {
        _requireRule();
        uint256 held = collection.balanceOf(vault, id);
        _attempt(address(collection), abi.encodeWithSignature("burn(address,uint256,uint256)", vault, id, amount));
        if (collection.balanceOf(vault, id) == held) {
            // Manifold's editions have only this form.
            (uint256[] memory ids, uint256[] memory amounts) = (new uint256[](1), new uint256[](1));
            (ids[0], amounts[0]) = (id, amount);
            _attempt(
                address(collection), abi.encodeWithSignature("burn(address,uint256[],uint256[])", vault, ids, amounts)
            );
        }
        if (collection.balanceOf(vault, id) == held) collection.safeTransferFrom(vault, DEAD, id, amount, "");
        if (collection.balanceOf(vault, id) + amount != held) revert NotBurned(address(collection), id);
    }

    /// @dev Only the balances tell whether it worked: a collection's fallback may accept any call, and do nothing.
    function _attempt(address collection, bytes memory data) private {
        (bool ok,) = collection.call(data);
        ok;
    }

    function _isGone(IERC721 collection, uint256 id) private view returns (bool) {
        try collection.ownerOf(id) returns (address holder) {
            return holder == address(0) || holder == DEAD;
        } catch {
            return true;
        }
    }

    function _requireRule() private view {
        if (msg.sender != _rule) revert NotTheRule(msg.sender);
    }
}
