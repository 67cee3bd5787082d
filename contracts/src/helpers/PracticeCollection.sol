// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {Base64} from "@openzeppelin/contracts/utils/Base64.sol";
import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";

/// @title PracticeCollection
/// @notice Plays a gate collection on a local chain. Anyone can mint it.
/// @dev It has no constructor state, so its runtime code can be placed at the real collection's address.
contract PracticeCollection is ERC721("", "") {
    /// @notice Mints `count` tokens, from `firstId` up.
    function mint(address to, uint256 firstId, uint256 count) external {
        for (uint256 i; i < count; ++i) {
            _mint(to, firstId + i);
        }
    }

    /// @inheritdoc ERC721
    function name() public pure override returns (string memory) {
        return "Practice Keys";
    }

    /// @inheritdoc ERC721
    function symbol() public pure override returns (string memory) {
        return "KEY";
    }

    /// @notice A key, in a colour that follows from its id.
    function tokenURI(uint256 tokenId) public view override returns (string memory) {
        _requireOwned(tokenId);
        string memory hue = Strings.toString((tokenId % 360) * 47 % 360);
        bytes memory picture = abi.encodePacked(
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 64 64'><path d='M0 0h64v64H0z' fill='hsl(",
            hue,
            ",32%,24%)'/><path d='M32 30a9 9 0 1 1 .1 0v23m0-3h8m-8-7h6' fill='none' stroke-width='3' stroke='hsl(",
            hue,
            ",60%,82%)'/></svg>"
        );
        bytes memory json = abi.encodePacked(
            '{"name":"Key #',
            Strings.toString(tokenId),
            '","image":"data:image/svg+xml;base64,',
            Base64.encode(picture),
            '"}'
        );
        return string.concat("data:application/json;base64,", Base64.encode(json));
    }
}
