// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Campaign} from "./Campaign.sol";
import {HostileOwner, Promise} from "./HostileOwner.sol";

abstract contract LockInvariants is Campaign {
    HostileOwner private handler;

    function invariant_theLockHolds() public {
        vm.warp(handler.time());
        uint256 claimed = handler.heldBy(VAULT) + handler.heldBy(OTHER_VAULT);
        require(handler.claimedEarly() == 0, "a vault got more than had vested");
        require(_office().getTerms()[ALLOWLIST].setAside == 2 * QUOTA - claimed, "what is owed is not set aside");
        require(drop.totalDelivered() + drop.reserveLeft() + _office().totalSetAside() <= drop.maxSupply(), "oversold");
    }

    function afterInvariant() public {
        require(handler.ownersMoves() >= 10 && handler.heldBy(OWNER) != 0, "the owner hardly tried");
        handler.claimTheRest();
    }

    function _start(Promise kind) internal {
        handler = HostileOwner(_deploy(type(HostileOwner).name, ""));
        target = address(handler);
        drop = handler.start(kind);
    }
}

contract VestingNftsInvariants is LockInvariants {
    function setUp() public override {
        _start(Promise.VestingNfts);
    }
}

contract VestingTokensInvariants is LockInvariants {
    function setUp() public override {
        _start(Promise.VestingTokens);
    }
}

contract WholeTokensInvariants is LockInvariants {
    function setUp() public override {
        _start(Promise.WholeTokens);
    }
}
