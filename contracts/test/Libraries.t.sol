// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {MerkleProof} from "@openzeppelin/contracts/utils/cryptography/MerkleProof.sol";
import {PRBTest} from "@prb/test/PRBTest.sol";
import {Lists} from "../src/libraries/Lists.sol";

/// @dev Holds each function that is written in assembly to the Solidity that it stands for.
contract LibrariesTest is PRBTest {
    function testFuzz_leafOf(address vault, uint256 quota, uint256 price) public {
        assertEq(Lists.leafOf(vault, quota, price), keccak256(bytes.concat(keccak256(abi.encode(vault, quota, price)))));
    }

    function testFuzz_rootOf(bytes32 leaf, bytes32[] calldata proof) public {
        assertEq(Lists.rootOf(leaf, proof), MerkleProof.processProof(proof, leaf));
    }

    function testFuzz_rootOf_withAnEqualSibling(bytes32[] calldata proof) public {
        bytes32 leaf = proof.length == 0 ? bytes32(0) : proof[0];
        assertEq(Lists.rootOf(leaf, proof), MerkleProof.processProof(proof, leaf));
    }
}
