// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Blockhash} from "@openzeppelin/contracts/utils/Blockhash.sol";

/// @title Blocks
/// @notice The numbers and hashes of this chain's own blocks, as its RPC gives them.
/// @dev On Arbitrum, `block.number` is the parent chain's and `blockhash` is no block's hash, so `ArbSys` is asked.
library Blocks {
    address private constant ARB_SYS = address(0x64);

    /// @notice The present block's number.
    function number() internal view returns (uint256) {
        uint256 onArbitrum = uint256(_ask(ARB_SYS, abi.encodeWithSignature("arbBlockNumber()")));
        return onArbitrum == 0 ? block.number : onArbitrum;
    }

    /// @notice A past block's hash, or 0 if it is too old: 256 blocks, or more where EIP-2935 keeps a history.
    // slither-disable-next-line incorrect-equality the two numbers differ only on Arbitrum
    function hashOf(uint256 past) internal view returns (bytes32 hash) {
        if (number() == block.number) return Blockhash.blockHash(past);
        hash = _ask(ARB_SYS, abi.encodeWithSignature("arbBlockHash(uint256)", past));
        if (hash == 0) hash = _ask(Blockhash.HISTORY_STORAGE_ADDRESS, abi.encode(past));
    }

    function _ask(address target, bytes memory question) private view returns (bytes32) {
        // A copy of Arbitrum's state on another EVM has an invalid instruction here, which would use up all the gas.
        (bool ok, bytes memory answer) = target.staticcall{gas: 50_000}(question);
        return ok && answer.length == 32 ? abi.decode(answer, (bytes32)) : bytes32(0);
    }
}
