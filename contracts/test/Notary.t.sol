// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {PRBTest} from "@prb/test/PRBTest.sol";
import {Notary} from "../src/helpers/Notary.sol";

contract NotaryTest is PRBTest {
    function test_itLogsWhoCommittedToWhat() public {
        Notary notary = new Notary();
        vm.expectEmit();
        emit Notary.Committed("raffle", address(this), "entries");
        notary.commit("raffle", "entries");
    }
}
