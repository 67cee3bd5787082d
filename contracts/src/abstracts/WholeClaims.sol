// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {BitMaps} from "@openzeppelin/contracts/utils/structs/BitMaps.sol";
import {Drop} from "../Drop.sol";
import "../Errors.sol" as Errors;
import {DropState, HAS_LOCKS, StoredStage, WHOLE, dropState} from "../State.sol";
import {Request} from "../Types.sol";
import {Lists} from "../libraries/Lists.sol";

/// @title WholeClaims
/// @notice Claims of a whole quota, which cost a bit and not a slot: the bit of the leaf's place in a locked list.
abstract contract WholeClaims is Drop {
    using BitMaps for BitMaps.BitMap;

    /// @notice How much a vault has claimed. In a stage of whole claims the chain cannot tell without a proof.
    function claimed(uint256 stage, address vault) public view virtual override returns (uint256) {
        if (_stage(stage).traits & WHOLE != 0) revert Errors.AskIsClaimed(stage);
        return super.claimed(stage, vault);
    }

    /// @notice How much has been handed out.
    /// @dev A whole claim writes one counter only, its stage's `setAside`.
    function totalDelivered() public view virtual override returns (uint256) {
        uint256 total = super.totalDelivered();
        DropState storage state = dropState();
        if (state.flags & HAS_LOCKS == 0) return total;
        for (uint256 i; i < state.lockedStages.length; ++i) {
            StoredStage storage stored = _stage(state.lockedStages[i]);
            if (stored.traits & WHOLE != 0) total += stored.setAsideAtLock - stored.setAside;
        }
        return total;
    }

    function _claimAllowlist(Request memory request, uint256 quota, uint256 price, bytes32[] calldata proof)
        internal
        override
        returns (uint256 due)
    {
        StoredStage storage stored = _stage(request.stage);
        if (stored.traits & WHOLE == 0) return super._claimAllowlist(request, quota, price, proof);

        stored.claimedPlaces.set(_vetWhole(request, stored, quota, price, proof));
        unchecked {
            // Vetted.
            stored.setAside -= quota;
        }
        if (price != 0) due = quota * price;
        emit Claimed(request.stage, request.vault, request.claimant, request.recipient, quota, due);

        _deliver(request.stage, request.recipient, quota, _noGateTokens());
    }

    function _vetAllowlist(Request memory request, uint256 quota, uint256 price, bytes32[] calldata proof)
        internal
        view
        override
        returns (uint256 traits, uint256 total)
    {
        StoredStage storage stored = _stage(request.stage);
        if (stored.traits & WHOLE == 0) return super._vetAllowlist(request, quota, price, proof);
        _vetWhole(request, stored, quota, price, proof);
        return (stored.traits, quota);
    }

    function _vetWhole(
        Request memory request,
        StoredStage storage stored,
        uint256 quota,
        uint256 price,
        bytes32[] calldata proof
    ) private view returns (uint256 place) {
        bytes32 root;
        (root, place) = Lists.rootAndPlaceOf(Lists.leafOf(request.vault, quota, price), proof);
        uint256 traits = _vetListed(request, root, price);

        uint256 quantity = request.quantity;
        if (quantity == 0) revert Errors.NothingToClaim();
        if (stored.claimedPlaces.get(place)) revert Errors.QuotaExceeded(request.vault, quantity, 0);
        if (quantity != quota) revert Errors.WholeQuotaOnly(quantity, quota);
        _requireSetAside(request.stage, traits, quantity);
    }
}
