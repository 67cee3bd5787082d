// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../src/State.sol" as State;
import {TermsOffice} from "../src/shared/TermsOffice.sol";
import {StageKind} from "../src/Types.sol";
import {Attempt, ClaimProof} from "./support/ClaimProof.sol";
import {Erc20Kind} from "./support/Kinds.sol";
import {both, implies} from "./support/Logic.sol";

/// @dev That the curve between its ends never falls is beyond the solvers. VestingInvariants.t.sol samples it.
contract VestingStages is ClaimProof, Erc20Kind {
    function setUp() public {
        _deploy(_usualPins());
    }

    function check_noClaimRunsAheadOfItsVesting(Attempt memory a, uint256 quota) public {
        clone.pinStage(a.stage, StageKind.Allowlist, ALL_TRAITS, State.VESTS);
        a.caller = a.vault;
        uint256 claimed = drop.claimed(a.stage, a.vault);
        _begin(a);
        drop.claimAllowlist(a.stage, a.vault, a.recipient, a.quantity, quota, 0, _proof());

        _assertQuota(a, claimed, quota);
        _assertQuota(a, claimed, TermsOffice(address(drop)).vested(a.stage, quota));
    }

    function check_vestingRunsFromNothingToTheQuota(uint256 stage, uint256 quota) public view {
        uint256 vesting = clone.peekStage(stage).vesting;
        (uint256 start, uint256 end) = (vesting & type(uint32).max, vesting >> 32 & type(uint32).max);
        uint256 vested = TermsOffice(address(drop)).vested(stage, quota);

        assert(implies(block.timestamp >= end, vested == quota));
        assert(implies(both(block.timestamp < start, start < end), vested == 0));
    }
}
