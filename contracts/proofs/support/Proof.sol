// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Vm} from "@prb/test/Vm.sol";

/// @dev Halmos's own cheat codes.
interface Symbols {
    function createUint(uint256 bits, string calldata name) external pure returns (uint256);
    function createAddress(string calldata name) external pure returns (address);
    function createCalldata(string calldata contractName) external pure returns (bytes memory);
    function enableSymbolicStorage(address account) external;
}

/// @dev A `check_` function is run for all its arguments. A path that reverts is dropped, and a failed `assert` is a
/// counterexample. So a call that must fail is made with `call`, and arithmetic in an `assert` comes from Logic.sol.
abstract contract Proof {
    Vm internal constant VM = Vm(address(uint160(uint256(keccak256("hevm cheat code")))));
    Symbols internal constant SVM = Symbols(address(uint160(uint256(keccak256("svm cheat code")))));

    function _start() internal {
        VM.warp(SVM.createUint(40, "time"));
        // In the copy that `npm run prove -- faults` makes, the block number switches one planted fault on.
        VM.roll(VM.envOr("COLDMINT_FAULT", uint256(1)));
    }

    /// @dev From its artifact, so that the code is what a deploy sends.
    function _create(string memory name, bytes memory arguments) internal returns (address created) {
        string memory artifact = string.concat("build/contracts/", name, ".sol/", name, ".json");
        bytes memory code = bytes.concat(VM.getCode(artifact), arguments);
        assembly {
            created := create(0, add(code, 32), mload(code))
        }
        require(created != address(0));
    }

    function _inAnyState(address account) internal returns (address) {
        SVM.enableSymbolicStorage(account);
        return account;
    }
}
