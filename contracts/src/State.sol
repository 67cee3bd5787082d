// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {BitMaps} from "@openzeppelin/contracts/utils/structs/BitMaps.sol";
import {Metadata, Payee, Shuffle, StageKind, Vesting} from "./Types.sol";

// What a drop stores. A clone has no immutables, so its fixed settings are here too.

// The bits of `DropState.flags`. They spare a claim from reading a setting that has its usual value.
uint8 constant PAUSED = 1;
uint8 constant HAS_CURRENCY = 2;
uint8 constant OTHER_REGISTRY = 4;
uint8 constant OTHER_RIGHTS = 8;
uint8 constant IS_COLLECTION = 16;
uint8 constant HAS_LOCKS = 32;

// The bits of `StoredStage.traits`.
/// @dev Set from the first cap on. A stage without one saves the write to `claimed`.
uint8 constant COUNTED = 1;
uint8 constant LOCKED = 2;
uint8 constant VESTS = 4;
uint8 constant CLAIM_BY_ANYONE = 8;
uint8 constant WHOLE = 16;
/// @dev Another stage was locked before this one, and has the first call on the drop's tokens.
uint8 constant BEHIND_OTHER_LOCKS = 32;

// What holds without `OTHER_REGISTRY` and `OTHER_RIGHTS`: delegate.xyz's v2 registry, asked for "mint".
address constant USUAL_REGISTRY = 0x00000000000000447e69651d841bD8D104Bed493;
bytes32 constant USUAL_RIGHTS = "mint";

/// @dev What every claim needs fills the first slot. Amounts keep a slot each, so none is ever truncated.
/// @param startedEarlier Whether the stage had already started when it was last set.
/// @param setAside What a locked stage still owes, of `setAsideAtLock`.
/// @param claimedPlaces For `WHOLE` stages: the places in the list's tree whose leaves have been claimed.
struct StoredStage {
    StageKind kind;
    bool closed;
    bool deliverToAnyone;
    uint8 traits;
    uint32 start;
    uint32 end;
    address scope;
    bytes32 root;
    uint256 price;
    uint256 quota;
    uint256 maxSupply;
    uint256 claimed;
    uint256 tokenId;
    address rule;
    bool startedEarlier;
    string name;
    Vesting vesting;
    uint256 setAside;
    uint256 setAsideAtLock;
    BitMaps.BitMap claimedPlaces;
}

/// @dev What every claim needs fills the first slot.
/// @param claimCeiling The maximum supply less `reserveLeft`.
/// @param lockedStages In the order in which they were locked.
struct DropState {
    uint8 flags;
    uint248 claimCeiling;
    uint256 reserveLeft;
    uint256 delivered;
    uint32 stageCount;
    uint16 payeeCount;
    address currency;
    address registry;
    address registryV1;
    bytes32 rights;
    uint256 totalWithdrawn;
    mapping(uint256 stage => StoredStage) stages;
    mapping(uint256 stage => mapping(address vault => uint256)) claimed;
    mapping(uint256 stage => BitMaps.BitMap) usedGateTokens;
    mapping(uint256 index => Payee) payees;
    mapping(address payee => uint256) withdrawn;
    uint256[] lockedStages;
}

/// @dev What an NFT drop stores besides.
/// @param isValidated Whether the drop has ERC-721C. Only then is `transferValidator` ever set.
struct CollectionState {
    string name;
    string symbol;
    Metadata metadata;
    bool frozen;
    bool burnable;
    bool isValidated;
    address transferValidator;
    bytes32 provenanceHash;
    Shuffle shuffle;
}

/// @dev What has become of a pass. Its hash names it, so another signature of it has the same budget.
struct Usage {
    uint208 quantity;
    uint40 uses;
    bool revoked;
}

/// @dev What `Passes` stores.
struct PassState {
    mapping(bytes32 pass => Usage) usage;
    mapping(address issuer => uint256) epochs;
    mapping(address signer => BitMaps.BitMap) usedNonces;
}

// Each has a fixed place, so that the drop and its shared parts agree on it whatever else a drop inherits. The places
// lie far above those that Solidity counts up from 0, and no hash comes as low.
uint256 constant DROP_SLOT = 0xc01d_1000_0000;
uint256 constant COLLECTION_SLOT = 0xc01d_2000_0000;
uint256 constant PASS_SLOT = 0xc01d_3000_0000;

function dropState() pure returns (DropState storage state) {
    assembly ("memory-safe") {
        state.slot := DROP_SLOT
    }
}

function collectionState() pure returns (CollectionState storage state) {
    assembly ("memory-safe") {
        state.slot := COLLECTION_SLOT
    }
}

function passState() pure returns (PassState storage state) {
    assembly ("memory-safe") {
        state.slot := PASS_SLOT
    }
}
