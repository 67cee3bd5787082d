// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";

/// @dev An ERC-1271 wallet with one owner, which anyone may replace.
contract SigningWallet {
    address private _owner;

    function setOwner(address owner) external {
        _owner = owner;
    }

    /// @dev Reads the first 65 bytes only, so one approval has many signatures.
    function isValidSignature(bytes32 digest, bytes calldata signature) external view returns (bytes4) {
        return ECDSA.recover(digest, signature[:65]) == _owner ? this.isValidSignature.selector : bytes4(0);
    }
}
