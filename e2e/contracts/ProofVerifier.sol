// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {MerkleProof} from "@openzeppelin/contracts/utils/cryptography/MerkleProof.sol";

/// @dev Checks a proof as contracts written for each library's tree do.
contract ProofVerifier {
    function openzeppelin(bytes32[] calldata proof, bytes32 root, address who, uint256 amount)
        external
        pure
        returns (bool)
    {
        bytes memory values = amount == 0 ? abi.encode(who) : abi.encode(who, amount);
        return MerkleProof.verify(proof, root, keccak256(bytes.concat(keccak256(values))));
    }

    function merkletreejs(bytes32[] calldata proof, bytes32 root, address who, uint256 amount)
        external
        pure
        returns (bool)
    {
        bytes memory values = amount == 0 ? abi.encodePacked(who) : abi.encodePacked(who, amount);
        return MerkleProof.verify(proof, root, keccak256(values));
    }
}
