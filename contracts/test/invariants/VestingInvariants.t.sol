// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Vm} from "@prb/test/Vm.sol";
import {Vesting} from "../../src/Types.sol";
import {Schedules} from "../../src/libraries/Schedules.sol";

/// @dev Walks through one valid schedule after another, in steps of any size.
contract Calendar {
    Vm private constant VM = Vm(address(uint160(uint256(keccak256("hevm cheat code")))));

    Vesting private _vesting;
    uint256 private _time;
    uint256 public quota;
    uint256 public vested;
    uint256 public vestedBefore;

    function plan(uint256 quota_, uint16 start, uint24 length, uint32 cliff, uint16 atStart, uint16 steps) external {
        if (_time < _vesting.end) return;
        uint32 span = uint32(length) + 1;
        _vesting = Vesting(start, start + span, cliff % 2 == 0 ? 0 : start + cliff % span, atStart % 10_001, steps);
        (quota, vested, vestedBefore, _time) = (quota_, 0, 0, 0);
    }

    function wait(uint32 seconds_) external {
        _time += seconds_ % (_vesting.end / 4 + 2);
        VM.warp(_time);
        (vestedBefore, vested) = (vested, Schedules.vested(_vesting, quota));
    }
}

contract VestingInvariants {
    Calendar private calendar;

    function setUp() public {
        calendar = new Calendar();
    }

    function invariant_vestingNeverFallsOrExceedsTheQuota() public view {
        require(calendar.vested() >= calendar.vestedBefore(), "it fell");
        require(calendar.vested() <= calendar.quota(), "it exceeds the quota");
    }
}
