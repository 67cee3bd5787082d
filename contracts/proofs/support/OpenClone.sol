// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {DropState, StoredStage, dropState} from "../../src/State.sol";
import {Payee, StageKind} from "../../src/Types.sol";

/// @dev What the proofs read of a stage.
struct StageFacts {
    uint256 head;
    uint256 traits;
    bool deliverToAnyone;
    address scope;
    bytes32 root;
    uint256 price;
    uint256 quota;
    uint256 maxSupply;
    uint256 claimed;
    uint256 tokenId;
    address rule;
    uint256 vesting;
    uint256 setAside;
}

/// @dev What Halmos cannot leave open: the lengths of arrays, and the addresses that every claim calls.
struct Pins {
    address currency;
    uint32 stageCount;
    uint256 namelessStages;
    uint256[] lockedStages;
    Payee[] payees;
}

/// @dev Runs shared code as a clone does, and lets the proofs look into its storage. What is not pinned is never
/// written, so it can be made symbolic.
contract OpenClone {
    address private immutable _shared;

    constructor(address shared, Pins memory pins) {
        _shared = shared;
        DropState storage state = dropState();
        (state.currency, state.stageCount, state.registryV1) = (pins.currency, pins.stageCount, address(0));
        state.lockedStages = pins.lockedStages;
        for (uint256 stage; stage < pins.namelessStages; ++stage) {
            delete state.stages[stage].name;
        }
        for (uint256 i; i < pins.payees.length; ++i) {
            state.payees[state.payeeCount++] = pins.payees[i];
        }
    }

    fallback() external payable {
        _runShared();
    }

    receive() external payable {
        _runShared();
    }

    function _runShared() private {
        address shared = _shared;
        assembly {
            calldatacopy(0, 0, calldatasize())
            let ok := delegatecall(gas(), shared, 0, calldatasize(), 0, 0)
            returndatacopy(0, 0, returndatasize())
            if ok { return(0, returndatasize()) }
            revert(0, returndatasize())
        }
    }

    /// @dev Fixes the bits in `mask`, and leaves the others open.
    function pinFlags(uint8 mask, uint8 bits) external {
        dropState().flags = dropState().flags & ~mask | bits;
    }

    function pinStage(uint256 stage, StageKind kind, uint8 mask, uint8 traits) external {
        StoredStage storage stored = dropState().stages[stage];
        (stored.kind, stored.traits) = (kind, stored.traits & ~mask | traits);
    }

    function pinEndless(uint256 stage) external {
        dropState().stages[stage].end = 0;
    }

    function pinScope(uint256 stage, address scope) external {
        dropState().stages[stage].scope = scope;
    }

    function pinRule(uint256 stage, address rule) external {
        dropState().stages[stage].rule = rule;
    }

    function peekSupply() external view returns (uint256 flags, uint256 claimCeiling, uint256 reserveLeft) {
        return (dropState().flags, dropState().claimCeiling, dropState().reserveLeft);
    }

    function peekWithdrawn(address payee) external view returns (uint256 own, uint256 total) {
        return (dropState().withdrawn[payee], dropState().totalWithdrawn);
    }

    function peekPlaces(uint256 stage, uint256 word) external view returns (uint256) {
        return dropState().stages[stage].claimedPlaces._data[word];
    }

    function peekStage(uint256 stage) external view returns (StageFacts memory facts) {
        StoredStage storage stored = dropState().stages[stage];
        facts.head = _wordAt(stored, 0);
        facts.traits = stored.traits;
        facts.deliverToAnyone = stored.deliverToAnyone;
        facts.scope = stored.scope;
        facts.root = stored.root;
        facts.price = stored.price;
        facts.quota = stored.quota;
        facts.maxSupply = stored.maxSupply;
        facts.claimed = stored.claimed;
        facts.tokenId = stored.tokenId;
        facts.rule = stored.rule;
        facts.vesting = _wordAt(stored, 9);
        facts.setAside = stored.setAside;
    }

    /// @dev A whole slot: the first holds the kind, the switches and the window, and the tenth the vesting.
    function _wordAt(StoredStage storage stored, uint256 offset) private view returns (uint256 word) {
        assembly {
            word := sload(add(stored.slot, offset))
        }
    }
}
