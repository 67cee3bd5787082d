// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {DROP_SLOT} from "../../src/State.sol";
import {CollectionSettings, DropSettings} from "../../src/Types.sol";
import {LinkedERC1155Drop} from "../../src/linked/LinkedERC1155Drop.sol";
import {LinkedERC20Drop} from "../../src/linked/LinkedERC20Drop.sol";
import {LinkedERC721Drop} from "../../src/linked/LinkedERC721Drop.sol";
import {LinkedERC721MirrorDrop} from "../../src/linked/LinkedERC721MirrorDrop.sol";
import {DropProof} from "./DropProof.sol";
import {OpenClone, Pins} from "./OpenClone.sol";
import {AnyToken} from "./Outside.sol";

abstract contract NftKind is DropProof {
    function _cloneCollection(Pins memory pins) internal returns (OpenClone) {
        DropSettings memory blank;
        CollectionSettings memory none;
        return new OpenClone(_create(_kind(), abi.encode(backOffice, blank, none, "")), pins);
    }
}

/// @dev Paid in coin.
abstract contract Erc721Kind is NftKind {
    /// @dev ERC721A's `_packedAddressData`.
    uint256 private constant ADDRESS_DATA_SLOT = 5;

    function _kind() internal pure override returns (string memory) {
        return type(LinkedERC721Drop).name;
    }

    function _createClone(Pins memory pins) internal override returns (OpenClone) {
        return _cloneCollection(pins);
    }

    function _balanceOf(address account, uint256) internal view override returns (uint256) {
        return LinkedERC721Drop(address(drop)).balanceOf(account);
    }

    /// @dev ERC721A itself assumes that no count of an account's reaches 2^64.
    function _assumeReceives(address account) internal view override {
        uint256 counts = uint256(VM.load(address(drop), keccak256(abi.encode(account, ADDRESS_DATA_SLOT))));
        VM.assume(counts & (1 << 63 | 1 << 127) == 0);
    }

    /// @dev A whole batch and one more.
    function _deliverable(uint256) internal pure override returns (uint256) {
        return 9;
    }
}

/// @dev Paid in an ERC-20, unless a proof says otherwise.
abstract contract Erc1155Kind is NftKind {
    bool internal isPaidInCoin;

    function _kind() internal pure override returns (string memory) {
        return type(LinkedERC1155Drop).name;
    }

    function _createClone(Pins memory pins) internal override returns (OpenClone) {
        if (!isPaidInCoin) pins.currency = _inAnyState(address(new AnyToken()));
        return _cloneCollection(pins);
    }

    function _balanceOf(address account, uint256 stage) internal view override returns (uint256) {
        return LinkedERC1155Drop(address(drop)).balanceOf(account, clone.peekStage(stage).tokenId);
    }

    function _assumeReceives(address account) internal view override {
        VM.assume(account.code.length == 0);
    }

    function _deliverable(uint256 wanted) internal pure override returns (uint256) {
        return wanted;
    }
}

abstract contract MirrorKind is NftKind {
    function _kind() internal pure override returns (string memory) {
        return type(LinkedERC721MirrorDrop).name;
    }

    function _createClone(Pins memory pins) internal override returns (OpenClone) {
        return _cloneCollection(pins);
    }

    function _balanceOf(address account, uint256) internal view override returns (uint256) {
        return LinkedERC721MirrorDrop(address(drop)).balanceOf(account);
    }

    /// @dev OpenZeppelin's ERC721 itself assumes that no balance overflows.
    function _assumeReceives(address account) internal view override {
        VM.assume(_balanceOf(account, 0) < 1 << 255);
    }

    function _deliverable(uint256 wanted) internal pure override returns (uint256) {
        return wanted;
    }
}

/// @dev Funded, not minting.
abstract contract Erc20Kind is DropProof {
    /// @dev Of `token` and `mints`, after the owner and the pending owner.
    bytes32 private constant TOKEN_SLOT = bytes32(uint256(2));

    AnyToken internal token;

    function _kind() internal pure override returns (string memory) {
        return type(LinkedERC20Drop).name;
    }

    function _createClone(Pins memory pins) internal override returns (OpenClone created) {
        DropSettings memory blank;
        created = new OpenClone(_create(_kind(), abi.encode(backOffice, blank, 0, false, 0, "")), pins);
        token = AnyToken(_inAnyState(address(new AnyToken())));
        VM.store(address(created), TOKEN_SLOT, bytes32(uint256(uint160(address(token)))));
        // It has no reserve.
        VM.store(address(created), bytes32(DROP_SLOT + 1), 0);
    }

    function _assumeReceives(address) internal view override {}

    function _deliverable(uint256 wanted) internal pure override returns (uint256) {
        return wanted;
    }

    function _balanceOf(address account, uint256) internal view override returns (uint256) {
        return token.balanceOf(account);
    }
}
