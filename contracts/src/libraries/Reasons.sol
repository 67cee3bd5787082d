// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../Errors.sol" as Errors;

/// @title Reasons
/// @notice Names a refusal for people who read it on a block explorer, which shows revert data only as hex.
library Reasons {
    /// @notice The name of the claim error with this selector, or `otherwise`.
    function nameOf(bytes4 selector, bytes32 otherwise) internal pure returns (string memory) {
        bytes32 name = _paddedName(selector, otherwise);
        bytes memory text;
        for (uint256 i; name[i] != 0; ++i) {
            text = bytes.concat(text, name[i]);
        }
        return string(text);
    }

    function _paddedName(bytes4 selector, bytes32 otherwise) private pure returns (bytes32) {
        if (selector == Errors.DropPaused.selector) return "DropPaused";
        if (selector == Errors.UnknownStage.selector) return "UnknownStage";
        if (selector == Errors.WrongStageKind.selector) return "WrongStageKind";
        if (selector == Errors.StageClosed.selector) return "StageClosed";
        if (selector == Errors.StageNotStarted.selector) return "StageNotStarted";
        if (selector == Errors.StageEnded.selector) return "StageEnded";
        if (selector == Errors.NotOnList.selector) return "NotOnList";
        if (selector == Errors.NotDelegated.selector) return "NotDelegated";
        if (selector == Errors.GateTokenNotDelegated.selector) return "GateTokenNotDelegated";
        if (selector == Errors.RecipientNotAllowed.selector) return "RecipientNotAllowed";
        if (selector == Errors.NothingToClaim.selector) return "NothingToClaim";
        if (selector == Errors.QuotaExceeded.selector) return "QuotaExceeded";
        if (selector == Errors.NotVestedYet.selector) return "NotVestedYet";
        if (selector == Errors.WholeQuotaOnly.selector) return "WholeQuotaOnly";
        if (selector == Errors.GateTokenUsed.selector) return "GateTokenUsed";
        if (selector == Errors.GateTokenMissing.selector) return "GateTokenMissing";
        if (selector == Errors.StageSupplyExceeded.selector) return "StageSupplyExceeded";
        if (selector == Errors.SupplyExceeded.selector) return "SupplyExceeded";
        if (selector == Errors.DropUnderfunded.selector) return "DropUnderfunded";
        if (selector == Errors.RuleNotSet.selector) return "RuleNotSet";
        if (selector == Errors.PriceAboveLimit.selector) return "PriceAboveLimit";
        if (selector == Errors.PriceNotSupported.selector) return "PriceNotSupported";
        if (selector == Errors.RuleHoldsTooMuch.selector) return "RuleHoldsTooMuch";
        return otherwise;
    }
}
