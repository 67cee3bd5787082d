// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IDrop} from "../interfaces/IDrop.sol";
import {IMintable} from "../interfaces/IMintable.sol";

/// @title MintProbes
/// @notice Lets a check function, which cannot write, find out whether a token would refuse to mint.
library MintProbes {
    uint256 private constant PROBE_GAS = 200_000;

    /// @notice Whether `mint` reverts before its first write.
    /// @dev That write ends a static call and burns its gas, all but a 64th for each proxy on the way. A refusal gives
    /// the rest back. So a token that writes first, as a reentrancy guard does, is never seen to refuse.
    function isRefused(address token, address recipient) internal view returns (bool) {
        uint256 gasBefore = gasleft();
        (bool ok,) = token.staticcall{gas: PROBE_GAS}(abi.encodeCall(IMintable.mint, (recipient, 1)));
        return !ok && gasBefore > 2 * PROBE_GAS && gasBefore - gasleft() < PROBE_GAS * 3 / 4;
    }

    /// @notice Who gets the tokens, in the check that is being made. A token may mint only to those on a list of its own.
    /// @dev A gated check that names no recipient gives its caller, since its vaults are not in its arguments.
    function checkedRecipient() internal pure returns (address recipient) {
        address caller = abi.decode(msg.data[4:], (address));
        if (msg.sig == IDrop.checkPublic.selector) return caller;
        recipient = abi.decode(msg.data[100:], (address));
        if (recipient == address(0) && msg.sig != IDrop.checkGated.selector) {
            recipient = abi.decode(msg.data[68:], (address));
        }
        return recipient == address(0) ? caller : recipient;
    }
}
