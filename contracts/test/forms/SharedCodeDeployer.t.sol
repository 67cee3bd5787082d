// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Create2} from "@openzeppelin/contracts/utils/Create2.sol";
import {PRBTest} from "@prb/test/PRBTest.sol";
import {Deployer} from "../../src/linked/Deployer.sol";

contract SharedCodeDeployerTest is PRBTest {
    function test_codeLandsOnceAtTheAddressThatFollowsFromIt() public {
        address deployer = address(new Deployer());
        bytes memory code = vm.getCode("Passes.sol:Passes");
        address expected = Create2.computeAddress("salt", keccak256(code), deployer);
        bytes memory call = bytes.concat("salt", bytes28(0), code);

        (bool ok, bytes memory answer) = deployer.call(call);
        assertEq(answer, abi.encodePacked(expected));
        assertGt(expected.code.length, 0);
        (ok,) = deployer.call{gas: 10_000_000}(call);
        assertFalse(ok);
    }
}
