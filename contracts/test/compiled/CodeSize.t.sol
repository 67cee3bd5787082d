// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {PRBTest} from "@prb/test/PRBTest.sol";
import {CuratedDrop} from "../mocks/CuratedDrop.sol";

contract CodeSizeTest is PRBTest {
    uint256 private constant SPARE = 2000;

    function test_everyContractHasRoomToGrow() public {
        string[4] memory kinds = ["ERC721Drop", "ERC721MirrorDrop", "ERC1155Drop", "ERC20Drop"];
        for (uint256 i; i < kinds.length; ++i) {
            _assertSpare(kinds[i]);
            _assertSpare(string.concat("Linked", kinds[i]));
            if (i < 3) _assertSpare(string.concat("Validated", kinds[i]));
        }
        string[13] memory others = [
            "BackOffice",
            "Annex",
            "BurnRule",
            "AuctionRule",
            "Passes",
            "Clone",
            "WorldERC721Drop",
            "WorldERC20Drop",
            "WorldRegistry",
            "Deployer",
            "TicketDrop",
            "HolderRule",
            "DelegateRegistry"
        ];
        for (uint256 i; i < others.length; ++i) {
            _assertSpare(others[i]);
        }
    }

    function test_aSubclassThatUsesEveryExtensionPointFits() public {
        _assertSpare(type(CuratedDrop).name);
    }

    function _assertSpare(string memory name) private {
        string memory artifact = string.concat(name, ".sol:", name);
        assertLte(vm.getDeployedCode(artifact).length + SPARE, 24_576, name);
        // A drop that is not linked carries the code of its parts.
        assertLte(vm.getCode(artifact).length + SPARE, 49_152, name);
    }
}
