// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {BitMaps} from "@openzeppelin/contracts/utils/structs/BitMaps.sol";
import "../Errors.sol" as Errors;
import {CLAIM_BY_ANYONE, StoredStage, VESTS, dropState} from "../State.sol";
import {Request, StageKind} from "../Types.sol";
import {IDrop} from "../interfaces/IDrop.sol";
import {Evidence, IStageRule, Offer} from "../interfaces/IStageRule.sol";
import {Lists} from "../libraries/Lists.sol";
import {TermsOffice} from "../shared/TermsOffice.sol";
import {Delegations} from "./Delegations.sol";
import {Stages} from "./Stages.sol";

/// @title Entitlements
/// @notice Who may claim how much for whom. The claim functions and the check functions run these same rules.
abstract contract Entitlements is IDrop, Stages, Delegations {
    using BitMaps for BitMaps.BitMap;

    /// @inheritdoc IDrop
    function claimed(uint256 stage, address vault) public view virtual returns (uint256) {
        return dropState().claimed[stage][vault];
    }

    /// @inheritdoc IDrop
    function isGateTokenUsed(uint256 stage, uint256 tokenId) public view virtual returns (bool) {
        return dropState().usedGateTokens[stage].get(tokenId);
    }

    /// @dev A token with a cheaper place for this count overrides this and `claimed`.
    function _setClaimed(uint256 stage, address vault, uint256 total) internal virtual {
        dropState().claimed[stage][vault] = total;
    }

    function _markGateTokenUsed(uint256 stage, uint256 tokenId) internal virtual {
        dropState().usedGateTokens[stage].set(tokenId);
    }

    /// @dev A zero vault is the claimant, and a zero recipient the vault.
    function _request(uint256 stage, address claimant, bool signed, address vault, address recipient, uint256 quantity)
        internal
        pure
        returns (Request memory request)
    {
        if (vault == address(0)) vault = claimant;
        request.stage = stage;
        request.claimant = claimant;
        request.signed = signed;
        request.vault = vault;
        request.recipient = recipient == address(0) ? vault : recipient;
        request.quantity = quantity;
    }

    function _evidence(uint256 stage, uint256 quota, uint256 price, bytes32[] memory proof, uint256[] memory tokenIds)
        internal
        view
        returns (Evidence memory)
    {
        return Evidence(_stage(stage).root, quota, price, proof, tokenIds, msg.sender);
    }

    /// @return traits Those of the request's stage.
    /// @return total What the vault has claimed once the request is through.
    function _vetAllowlist(Request memory request, uint256 quota, uint256 price, bytes32[] calldata proof)
        internal
        view
        virtual
        returns (uint256 traits, uint256 total)
    {
        traits = _vetListed(request, Lists.rootOf(Lists.leafOf(request.vault, quota, price), proof), price);
        total = _vetQuota(request, traits, quota);
        if (traits & VESTS != 0) TermsOffice(address(this)).requireVested(request, quota);
    }

    /// @dev What holds for every claim from a list, however it is counted.
    /// @param root Where the claim's proof leads.
    function _vetListed(Request memory request, bytes32 root, uint256 price) internal view returns (uint256) {
        (StoredStage storage stored, uint256 traits) = _openStage(request.stage, StageKind.Allowlist);
        if (root != stored.root) {
            _requireKnown(request.stage);
            revert Errors.NotOnList(request.vault, stored.root);
        }
        _requirePayable(price);
        if (_isByDelegate(request) && (traits & CLAIM_BY_ANYONE == 0 || request.recipient != request.vault)) {
            _requireDelegation(request, stored);
        }
        return traits;
    }

    /// @dev The vault is the claimant, so there is no consent to ask for.
    function _vetPublic(Request memory request) internal view returns (uint256 traits, uint256 total, uint256 price) {
        StoredStage storage stored;
        (stored, traits) = _openStage(request.stage, StageKind.Public);
        (total, price) = (_vetQuota(request, traits, stored.quota), stored.price);
    }

    function _vetByRule(Request memory request, Evidence memory evidence)
        internal
        view
        returns (StoredStage storage stored, uint256 total, Offer memory offer)
    {
        (stored,) = _openStage(request.stage, StageKind.Rule);
        if (stored.rule == address(0)) revert Errors.RuleNotSet(request.stage);
        if (_isByDelegate(request)) _requireDelegation(request, stored);

        offer = IStageRule(stored.rule).offer(request, evidence);
        if (offer.price > evidence.price) revert Errors.PriceAboveLimit(offer.price, evidence.price);
        _requirePayable(offer.price);
        total = _vetQuota(request, stored.traits, offer.quota);
        uint256 due = request.quantity * offer.price;
        if (offer.held > due) revert Errors.RuleHoldsTooMuch(offer.held, due);
        if (offer.change == 0) return (stored, total, offer);
        uint256 spare = request.quantity * evidence.price - due;
        if (offer.change > spare) revert Errors.RuleHoldsTooMuch(offer.change, spare);
    }

    /// @param signer The vault whose signature stands behind the claimant, or 0 to ask the registry.
    /// @return vault The gate token's owner.
    function _vetGateToken(uint256 stage, address collection, uint256 tokenId, address claimant, address signer)
        internal
        view
        returns (address vault)
    {
        if (isGateTokenUsed(stage, tokenId)) revert Errors.GateTokenUsed(stage, tokenId);
        try IERC721(collection).ownerOf(tokenId) returns (address holder) {
            vault = holder;
        } catch {}
        if (vault == address(0)) revert Errors.GateTokenMissing(collection, tokenId);

        if (signer == address(0)) {
            if (vault != claimant) _requireTokenDelegate(claimant, vault, collection, tokenId);
        } else if (vault != signer) {
            // What others delegated to a vault is not the vault's to sign away.
            revert Errors.GateTokenNotInVault(signer, vault);
        }
    }

    /// @dev Only the vault, itself or by its signature, sends tokens elsewhere, unless the stage lets delegates.
    function _requireRecipient(Request memory request, StoredStage storage stored) internal view {
        if (request.recipient == request.vault || !_isByDelegate(request) || stored.deliverToAnyone) return;
        revert Errors.RecipientNotAllowed(request.vault, request.recipient);
    }

    function _requireDelegation(Request memory request, StoredStage storage stored) private view {
        address scope = stored.scope;
        _requireDelegate(request.claimant, request.vault, scope == address(0) ? address(this) : scope);
        _requireRecipient(request, stored);
    }

    function _isByDelegate(Request memory request) private pure returns (bool) {
        return request.claimant != request.vault && !request.signed;
    }

    function _vetQuota(Request memory request, uint256 traits, uint256 quota) private view returns (uint256 total) {
        uint256 quantity = request.quantity;
        uint256 used = claimed(request.stage, request.vault);
        uint256 left = _left(quota, used);
        if (quantity > left) revert Errors.QuotaExceeded(request.vault, quantity, left);
        _requireAvailable(request.stage, traits, quantity);
        unchecked {
            // At most `quota`.
            return used + quantity;
        }
    }
}
