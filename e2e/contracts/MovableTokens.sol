// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ERC20} from "@openzeppelin/contracts/token/ERC20/ERC20.sol";
import {ERC721} from "@openzeppelin/contracts/token/ERC721/ERC721.sol";
import {ERC1155, ERC1155Supply} from "@openzeppelin/contracts/token/ERC1155/extensions/ERC1155Supply.sol";

contract MovableCoin is ERC20("Coin", "C") {
    function decimals() public pure override returns (uint8) {
        return 3;
    }

    function move(address from, address to, uint256 amount) external {
        _update(from, to, amount);
    }
}

contract MovableArt is ERC721("Art", "A") {
    function move(address to, uint256 id) external {
        _update(to, id, address(0));
    }
}

contract MovableEditions is ERC1155(""), ERC1155Supply {
    function move(address from, address to, uint256[] memory ids, uint256[] memory amounts) external {
        _update(from, to, ids, amounts);
    }

    function _update(address from, address to, uint256[] memory ids, uint256[] memory amounts)
        internal
        override(ERC1155, ERC1155Supply)
    {
        super._update(from, to, ids, amounts);
    }
}
