// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC1155Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import "../../src/Errors.sol" as Errors;
import {Extras} from "../../src/Types.sol";
import {LinkedERC1155Drop} from "../../src/linked/LinkedERC1155Drop.sol";
import {LinkedERC721Drop} from "../../src/linked/LinkedERC721Drop.sol";
import {ExtrasBase} from "./ExtrasBase.sol";

contract BurnableTest is ExtrasBase {
    function test_aBurnFreesNoSupplyAndNoEntitlement() public {
        string[2] memory kinds = ["ERC721Drop", "ERC721MirrorDrop"];
        for (uint256 i; i < kinds.length; ++i) {
            _deployAndClaim(kinds[i], _burnable(true));
            LinkedERC721Drop nft = LinkedERC721Drop(address(drop));
            vm.expectRevert();
            nft.burn(1);
            vm.prank(VAULT);
            nft.burn(1);
            assertEq(abi.encode(nft.totalSupply(), nft.balanceOf(VAULT), nft.totalDelivered()), abi.encode(1, 1, 2));
            assertTrue(drop.isGateTokenUsed(GATED, 1));
            bytes memory expected = abi.encodeWithSelector(Errors.SupplyExceeded.selector, 1, 0);
            _assertRefused(_gated(VAULT, _ids(3)), "SupplyExceeded", expected);
        }
    }

    function test_aBurnLeavesTheCountThatIsKeptBesideTheBalance() public {
        _deployWith("ERC721Drop", _settings(), _burnable(true));
        _claim(_public(HOT, 1));
        vm.prank(HOT);
        LinkedERC721Drop(address(drop)).burn(1);
        assertEq(drop.claimed(PUBLIC, HOT), 1);
    }

    function test_editionsAreBurnedByTheirHolder() public {
        _deployAndClaim("ERC1155Drop", _burnable(true));
        LinkedERC1155Drop editions = LinkedERC1155Drop(address(drop));
        vm.expectRevert(abi.encodeWithSelector(IERC1155Errors.ERC1155MissingApprovalForAll.selector, this, VAULT));
        editions.burn(VAULT, 0, 1);
        vm.prank(VAULT);
        editions.burn(VAULT, 0, 1);
        assertEq(abi.encode(editions.balanceOf(VAULT, 0), editions.totalDelivered()), abi.encode(1, 2));
    }

    function test_nothingBurnsInADropThatWasDeployedWithout() public {
        string[3] memory kinds = ["ERC721Drop", "ERC721MirrorDrop", "ERC1155Drop"];
        for (uint256 i; i < kinds.length; ++i) {
            _deployAndClaim(kinds[i], _burnable(false));
            assertFalse(_annex().burnable());
            bytes memory data = i < 2
                ? abi.encodeCall(LinkedERC721Drop.burn, (1))
                : abi.encodeCall(LinkedERC1155Drop.burn, (VAULT, 0, 1));
            (, bytes memory answer) = _send(VAULT, 0, data);
            assertEq(answer, abi.encodeWithSelector(Errors.NotBurnable.selector));
        }
    }

    function _burnable(bool burnable) private pure returns (Extras memory extras) {
        extras.burnable = burnable;
    }
}
