// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import "../../src/Errors.sol" as Errors;
import {Stage, Terms, Vesting} from "../../src/Types.sol";
import {TermsBase} from "./TermsBase.sol";

contract VestingTest is TermsBase {
    function test_nothingBeforeTheStartAndOnlyAtStartBeforeTheCliff() public {
        _vest(Vesting(NOW + 100, NOW + 1100, NOW + 600, 1000, 0));
        uint16[7] memory times = [99, 100, 599, 600, 1099, 1100, 9999];
        uint16[7] memory amounts = [0, 1000, 1000, 5500, 9991, 10_000, 10_000];
        for (uint256 i; i < times.length; ++i) {
            vm.warp(NOW + times[i]);
            assertEq(_office().vested(ALLOWLIST, 10_000), amounts[i]);
        }
    }

    function test_stepsAreEqualAndComeAtTheEndOfTheirPeriod() public {
        _vest(Vesting(NOW, NOW + 100, 0, 0, 3));
        uint8[6] memory times = [33, 34, 66, 67, 99, 100];
        uint8[6] memory amounts = [0, 30, 30, 60, 60, 90];
        for (uint256 i; i < times.length; ++i) {
            vm.warp(NOW + times[i]);
            assertEq(_office().vested(ALLOWLIST, 90), amounts[i]);
        }
    }

    function test_aDelegateClaimsWhatHasVestedAndNoMore() public {
        _vest(Vesting(NOW, NOW + 300, 0, 0, 0));
        _delegate(VAULT, HOT);
        vm.warp(NOW + 200);
        _claim(_allowlist(HOT, VAULT, 1));
        bytes memory expected = abi.encodeWithSelector(Errors.NotVestedYet.selector, VAULT, 2, 1);
        _assertRefused(_allowlist(HOT, VAULT, 2), "NotVestedYet", expected);

        _vest(Vesting(NOW, NOW + 3000, 0, 0, 0));
        expected = abi.encodeWithSelector(Errors.NotVestedYet.selector, VAULT, 1, 0);
        _assertRefused(_allowlist(HOT, VAULT, 1), "NotVestedYet", expected);
    }

    function testFuzz_anyQuotaVestsInProportion(uint256 quota, uint16 atStart, uint24 length, uint24 passed) public {
        (atStart, length) = (atStart % 10_001, length | 1);
        _vest(Vesting(NOW, NOW + length, 0, atStart, 0));
        passed %= length;
        vm.warp(NOW + passed);
        uint256 part = uint256(atStart) * length + (10_000 - uint256(atStart)) * passed;
        assertEq(_office().vested(ALLOWLIST, quota), Math.mulDiv(quota, part, 10_000 * uint256(length)));
    }

    function testFuzz_claimsAddUpToTheQuotaHoweverTheyAreSplit(uint96 quota, uint8 steps, uint8[5] memory waits)
        public
    {
        quota |= 1;
        _deployFunded(0);
        // forge-lint: disable-next-line(unsafe-typecast) a small constant
        token.mint(address(drop), quota %= uint96(MAX_SUPPLY));
        Request memory request = _listOnly(ALLOWLIST, VAULT, quota, 0);
        Stage memory stage;
        stage.root = _leaf(VAULT, quota, 0);
        Terms memory terms = _locked(quota);
        terms.vesting = Vesting(NOW, NOW + 997, NOW + 50, 333, steps);
        _setTerms(ALLOWLIST, stage, terms);

        for (uint256 i; i <= waits.length; ++i) {
            vm.warp(block.timestamp + (i < waits.length ? waits[i] : 997));
            request.claim.quantity = _office().vested(ALLOWLIST, quota) - token.balanceOf(VAULT);
            if (request.claim.quantity != 0) _claim(request);
        }
        assertEq(token.balanceOf(VAULT), quota);
        assertEq(_office().totalSetAside(), 0);
    }

    function test_aScheduleOutOfOrderIsRefused() public {
        Vesting[6] memory faulty = [
            Vesting(NOW, 0, 0, 0, 0),
            Vesting(NOW, NOW, 0, 0, 0),
            Vesting(NOW, NOW + 9, NOW - 1, 0, 0),
            Vesting(NOW, NOW + 9, NOW + 10, 0, 0),
            Vesting(NOW, NOW + 9, 0, 10_001, 0),
            Vesting(NOW, NOW + 10, 0, 0, 0)
        ];
        Stage memory stage = _stage(ALLOWLIST);
        stage.end = NOW + 10;
        Terms memory terms;
        for (uint256 i; i < faulty.length; ++i) {
            terms.vesting = faulty[i];
            _assertTermsRefused(stage, terms, Errors.InvalidVesting.selector);
        }
    }

    function _vest(Vesting memory vesting) private {
        Terms memory terms;
        terms.vesting = vesting;
        _setTerms(terms);
    }
}
