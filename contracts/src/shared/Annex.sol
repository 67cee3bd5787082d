// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {collectionState, dropState} from "../State.sol";
import {Extras, RuleSetting} from "../Types.sol";
import {Forward} from "../libraries/Forward.sol";
import {Rules} from "../libraries/Rules.sol";
import {ReserveOffice} from "./ReserveOffice.sol";
import {RuleOffice} from "./RuleOffice.sol";
import {ShuffleOffice} from "./ShuffleOffice.sol";
import {ValidatorOffice} from "./ValidatorOffice.sol";

/// @title Annex
/// @notice The departments for which `BackOffice` has no room. No claim needs them.
/// @dev `BackOffice` runs this for every call that it does not know, so these functions answer at the drop's address.
contract Annex is RuleOffice, ReserveOffice, ShuffleOffice, ValidatorOffice {
    address private immutable _passes;

    constructor(address passes) {
        // slither-disable-next-line missing-zero-check with another argument, it is not at the shared code's address
        _passes = passes;
    }

    /// @notice What is not here may be a function of `Passes`.
    fallback(bytes calldata) external onlyAsDrop returns (bytes memory) {
        return Forward.thisCall(_passes);
    }

    /// @notice Stores a drop's `Extras`, but for the terms.
    // slither-disable-next-line reentrancy-events the drop has no code yet to call back
    function setUpExtras(bytes calldata encoded) external payable onlyInCreation {
        Extras memory extras = abi.decode(encoded, (Extras));
        for (uint256 i; i < extras.rules.length; ++i) {
            RuleSetting memory setting = extras.rules[i];
            Rules.set(setting.stage, setting.rule, setting.terms);
        }
        if (extras.burnable) {
            collectionState().burnable = true;
            emit BurningAllowed();
        }
        if (extras.shuffled) _setUpShuffle(dropState().claimCeiling + dropState().reserveLeft);
        if (extras.transferValidator != address(0)) _setTransferValidator(extras.transferValidator);
    }

    /// @notice `Extras` as a drop is deployed with them. No bytes at all stand for none.
    function encodeExtras(Extras calldata extras) external pure returns (bytes memory) {
        return abi.encode(extras);
    }

    /// @notice The block's time, so that a page can read it in the same call as the rest.
    function blockTime() external view returns (uint256) {
        return block.timestamp;
    }

    /// @notice Whether holders can burn.
    function burnable() external view returns (bool) {
        return collectionState().burnable;
    }
}
