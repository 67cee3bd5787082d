// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../Errors.sol" as Errors;
import {Claim} from "../Types.sol";
import {ICaveatEnforcer} from "./ICaveatEnforcer.sol";
import {Pass} from "./TypedData.sol";

/// @title Bounds
/// @notice Holds a claim to those bounds of one pass that need no count.
library Bounds {
    /// @notice Reverts unless the claim lies within the pass's time, stages, recipient and gate tokens.
    function requireWithin(Pass calldata pass, bytes32 hash, Claim calldata claim) internal view {
        if (block.timestamp < pass.notBefore) revert Errors.PassNotStarted(hash, pass.notBefore);
        if (block.timestamp >= pass.expiry) revert Errors.PassExpired(hash, pass.expiry);
        if (!_includes(pass.stages, claim.stage)) revert Errors.PassExcludesStage(hash, claim.stage);
        _requireRecipient(pass, hash, claim.recipient);
        if (pass.gateTokenIds.length != 0) _requireGateTokens(pass.gateTokenIds, hash, claim.tokenIds);
    }

    /// @notice Reverts unless each of the pass's enforcers allows the claim.
    function requireCaveats(Pass calldata pass, bytes32 hash, address holder, Claim calldata claim) internal view {
        for (uint256 i; i < pass.caveats.length; ++i) {
            address enforcer = pass.caveats[i].enforcer;
            (bool ok, bytes memory answer) =
                enforcer.staticcall(abi.encodeCall(ICaveatEnforcer.allows, (pass.caveats[i].terms, holder, claim)));
            // forge-lint: disable-next-line(unsafe-typecast) anything but a whole `true` refuses
            if (!ok || bytes32(answer) != bytes32(uint256(1))) revert Errors.CaveatRefused(hash, enforcer);
        }
    }

    function _requireRecipient(Pass calldata pass, bytes32 hash, address named) private pure {
        address recipient = named == address(0) ? pass.vault : named;
        address allowed = pass.recipient == address(0) ? pass.vault : pass.recipient;
        if (recipient != allowed && !pass.holderChoosesRecipient) revert Errors.PassExcludesRecipient(hash, recipient);
    }

    function _requireGateTokens(uint256[] calldata allowed, bytes32 hash, uint256[] calldata tokenIds) private pure {
        for (uint256 i; i < tokenIds.length; ++i) {
            if (!_includes(allowed, tokenIds[i])) revert Errors.PassExcludesGateToken(hash, tokenIds[i]);
        }
    }

    function _includes(uint256[] calldata values, uint256 wanted) private pure returns (bool) {
        for (uint256 i; i < values.length; ++i) {
            if (values[i] == wanted) return true;
        }
        return false;
    }
}
