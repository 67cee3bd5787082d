// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {Base64} from "@openzeppelin/contracts/utils/Base64.sol";
import {Bytes} from "@openzeppelin/contracts/utils/Bytes.sol";
import {GateScanner} from "../src/helpers/GateScanner.sol";
import {PracticeCollection} from "../src/helpers/PracticeCollection.sol";
import {PracticeRegistryV1} from "../src/helpers/PracticeRegistryV1.sol";
import {PracticeToken} from "../src/helpers/PracticeToken.sol";
import {Base} from "./Base.sol";

contract HelpersTest is Base {
    function test_scannerFindsTheOwnersTokensAcrossGaps() public {
        gate.mint(VAULT, 9, 1);
        (GateScanner.Holding[] memory found, uint256 next, uint256 existing) = _scan(3, 12, 30_000_000);
        assertEq(found.length, 2);
        assertEq(abi.encode(found[0], found[1]), abi.encode(3, VAULT, 9, VAULT));
        assertEq(next, 12);
        assertEq(existing, 5);
    }

    function test_scannerStopsWhenItsAnswerIsFull() public {
        gate.mint(VAULT, 100, 300);
        (GateScanner.Holding[] memory found, uint256 next,) = _scan(100, 400, 50_000_000);
        assertEq(found.length, 256);
        assertEq(next, 356);
    }

    function test_scannerLeavesGasToReturnItsAnswerAsCode() public {
        gate.mint(VAULT, 100, 300);
        (GateScanner.Holding[] memory found, uint256 next,) = _scan(100, 400, 10_000_000);
        assertGt(found.length, 50);
        assertLt(found.length * 64 * 1530, 10_000_000);
        assertEq(next, 100 + found.length);
    }

    function test_scannerStopsWhenGasRunsLow() public {
        (GateScanner.Holding[] memory found, uint256 next,) = _scan(1, 100_000, 7_000_000);
        assertEq(found.length, 3);
        assertLt(next, 100_000);
    }

    function test_practiceTokensWorkFromTheirRuntimeCodeAlone() public {
        vm.etch(STRANGER, address(gate).code);
        PracticeCollection keys = PracticeCollection(STRANGER);
        assertEq(string.concat(keys.name(), " ", keys.symbol()), "Practice Keys KEY");
        vm.etch(HOT, _deploy("PracticeToken", "").code);
        PracticeToken token = PracticeToken(HOT);
        assertEq(string.concat(token.name(), " ", token.symbol()), "Practice Token PLAY");
    }

    function test_practiceKeyCarriesItsOwnMetadata() public {
        string memory start = string.concat("data:application/json;base64,", Base64.encode('{"name":"Key #2","'));
        bytes memory uri = bytes(gate.tokenURI(2));
        assertEq(Bytes.slice(uri, 0, bytes(start).length), bytes(start));
        vm.expectRevert(abi.encodeWithSelector(IERC721Errors.ERC721NonexistentToken.selector, 7));
        gate.tokenURI(7);
    }

    function test_practiceRegistryListsEachLiveDelegationOnce() public {
        PracticeRegistryV1 v1 = PracticeRegistryV1(_deploy("PracticeRegistryV1", ""));
        vm.startPrank(VAULT);
        v1.delegateForAll(HOT, true);
        v1.delegateForAll(HOT, true);
        v1.delegateForToken(HOT, address(gate), 2, true);
        v1.delegateForContract(HOT, address(gate), false);
        assertEq(v1.getDelegationsByDelegate(HOT).length, 2);
        v1.delegateForAll(HOT, false);
        assertEq(v1.getDelegationsByDelegate(HOT).length, 1);
        assertEq(abi.encode(v1.getDelegationsByDelegate(HOT)[0]), abi.encode(3, VAULT, HOT, gate, 2));
    }

    function _scan(uint256 from, uint256 until, uint256 gasLimit)
        private
        returns (GateScanner.Holding[] memory, uint256, uint256)
    {
        address[] memory owners = new address[](2);
        (owners[0], owners[1]) = (HOT, VAULT);
        return GateScanner(_deploy("GateScanner", "")).scan{gas: gasLimit}(gate, owners, from, until);
    }
}
