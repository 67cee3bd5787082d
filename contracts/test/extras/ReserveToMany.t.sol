// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import "../../src/Errors.sol" as Errors;
import {DropSettings, Gift} from "../../src/Types.sol";
import {ExtrasBase} from "./ExtrasBase.sol";

contract ReserveToManyTest is ExtrasBase {
    function test_theOwnerMintsToManyAndTheSameCallNeverMintsTwice() public {
        Gift[] memory gifts = _deployWithGifts("ERC721Drop");
        _expectNotTheOwner();
        _annex().mintReserveToMany(gifts, 10);
        vm.startPrank(OWNER);
        _annex().mintReserveToMany(gifts, 10);
        vm.expectRevert(abi.encodeWithSelector(Errors.ReserveHasMoved.selector, 10, 7));
        _annex().mintReserveToMany(gifts, 10);
        assertEq(abi.encode(_nft().balanceOf(HOT), _nft().balanceOf(VAULT)), abi.encode(1, 2));
    }

    function test_anEditionIsMintedToMany() public {
        Gift[] memory gifts = _deployWithGifts("ERC1155Drop");
        vm.prank(OWNER);
        _annex().mintReserveToMany(gifts, 10, 7);
        assertEq(IERC1155(address(drop)).balanceOf(VAULT, 7), 2);
    }

    function _deployWithGifts(string memory kind) private returns (Gift[] memory gifts) {
        DropSettings memory settings = _settings();
        settings.reserve = 10;
        _deployCollection(kind, settings);
        gifts = new Gift[](2);
        (gifts[0], gifts[1]) = (Gift(HOT, 1), Gift(VAULT, 2));
    }
}
