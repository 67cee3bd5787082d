// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

contract SmartWallet {
    address immutable owner;

    constructor(address owner_) {
        owner = owner_;
    }

    function isValidSignature(bytes32 hash, bytes calldata s) external view returns (bytes4) {
        return ecrecover(hash, uint8(s[64]), bytes32(s[:32]), bytes32(s[32:64])) == owner ? msg.sig : bytes4(0);
    }
}

contract SmartWalletFactory {
    function create(address owner) external returns (address) {
        return address(new SmartWallet{salt: 0}(owner));
    }
}
