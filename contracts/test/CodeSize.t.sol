// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {PRBTest} from "@prb/test/PRBTest.sol";

contract CodeSizeTest is PRBTest {
    function test_everyContractCanBeDeployed() public {
        string[7] memory names =
            ["ERC721Drop", "ERC721MirrorDrop", "ERC1155Drop", "ERC20Drop", "TicketDrop", "DelegateRegistry", "Passes"];
        for (uint256 i; i < names.length; ++i) {
            string memory artifact = string.concat(names[i], ".sol:", names[i]);
            assertLte(vm.getDeployedCode(artifact).length, 24_576, names[i]);
            // A drop's creation code carries that of `Passes`.
            assertLte(vm.getCode(artifact).length, 49_152, names[i]);
        }
    }
}
