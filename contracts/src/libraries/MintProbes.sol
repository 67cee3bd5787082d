// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {dropState} from "../State.sol";
import {IDrop} from "../interfaces/IDrop.sol";
import {IMintable} from "../interfaces/IMintable.sol";

/// @title MintProbes
/// @notice Lets a check function, which cannot write, find out whether a token would refuse to mint.
library MintProbes {
    uint256 private constant PROBE_GAS = 200_000;

    /// @notice Whether the token would mint neither a base unit nor 10^18, so that a cap or a minimum is hardly the cause.
    function isRefused(address token, address recipient) internal view returns (bool) {
        return _refuses(token, recipient, 1) && _refuses(token, recipient, 1e18);
    }

    /// @notice Who gets the tokens, in a check that has passed. A token may mint only to those on a list of its own.
    function checkedRecipient() internal view returns (address) {
        if (msg.sig == IDrop.checkPublic.selector) return abi.decode(msg.data[4:], (address));
        if (msg.sig == IDrop.checkGated.selector) {
            (, uint256 stage, uint256[] memory tokenIds, address named) =
                abi.decode(msg.data[4:], (address, uint256, uint256[], address));
            return named != address(0) ? named : IERC721(dropState().stages[stage].scope).ownerOf(tokenIds[0]);
        }
        (address caller,, address vault, address recipient) =
            abi.decode(msg.data[4:], (address, uint256, address, address));
        if (recipient != address(0)) return recipient;
        return vault != address(0) ? vault : caller;
    }

    /// @dev The first write of a `mint` ends a static call and burns its gas, all but a 64th for each proxy on the way.
    /// A refusal gives the rest back. So a token that writes first, as a reentrancy guard does, is never seen to refuse.
    function _refuses(address token, address recipient, uint256 amount) private view returns (bool) {
        uint256 gasBefore = gasleft();
        (bool ok,) = token.staticcall{gas: PROBE_GAS}(abi.encodeCall(IMintable.mint, (recipient, amount)));
        return !ok && gasBefore > 2 * PROBE_GAS && gasBefore - gasleft() < PROBE_GAS * 3 / 4;
    }
}
