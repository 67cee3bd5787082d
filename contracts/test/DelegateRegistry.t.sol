// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Vm} from "@prb/test/Vm.sol";
import {Base} from "./Base.sol";

/// @dev The cheatcodes that PRB's Vm interface lacks.
interface Cheats {
    function keyExistsJson(string calldata json, string calldata key) external view returns (bool);
    function readLine(string calldata path) external view returns (string memory);
}

contract DelegateRegistryTest is Base {
    Cheats private constant CHEATS = Cheats(VM_ADDRESS);
    /// @dev The trace is a JSON array with one call on each line.
    string private constant TRACE = "contracts/test/fixtures/registry-v2-trace.json";

    function test_answersAsTheRealRegistryDid() public {
        vm.pauseGasMetering();
        assertEq(CHEATS.readLine(TRACE), "[");
        uint256 calls;
        for (bytes memory line = bytes(CHEATS.readLine(TRACE)); line[0] == "{"; line = bytes(CHEATS.readLine(TRACE))) {
            if (line[line.length - 1] == ",") line[line.length - 1] = " ";
            _replay(string(line), string.concat("call ", vm.toString(calls++)));
        }
        assertEq(calls, 380);
    }

    function test_markerAddressesAreNeverVaults() public {
        for (uint160 marker; marker < 2; ++marker) {
            _delegate(address(marker), HOT);
            assertFalse(registry.checkDelegateForAll(HOT, address(marker), ""));
        }
        assertEq(registry.getIncomingDelegationHashes(HOT).length, 0);
    }

    function _replay(string memory call, string memory label) private {
        vm.recordLogs();
        vm.prank(vm.parseJsonAddress(call, ".from"));
        (bool ok, bytes memory answer) = address(registry).call(vm.parseJsonBytes(call, ".data"));
        Vm.Log[] memory logs = vm.getRecordedLogs();

        assertEq(ok, CHEATS.keyExistsJson(call, ".returns"), label);
        assertEq(answer, vm.parseJsonBytes(call, ok ? ".returns" : ".reverts"), label);
        // The recorder keeps the logs of a reverted call, which a chain drops.
        if (!ok) return;
        for (uint256 i; i < logs.length; ++i) {
            assertEq(logs[i].topics, vm.parseJsonBytes32Array(call, string.concat(_log(i), ".topics")), label);
            assertEq(logs[i].data, vm.parseJsonBytes(call, string.concat(_log(i), ".data")), label);
        }
        assertFalse(CHEATS.keyExistsJson(call, _log(logs.length)), label);
    }

    function _log(uint256 index) private pure returns (string memory) {
        return string.concat(".logs[", vm.toString(index), "]");
    }
}
