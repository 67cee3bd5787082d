// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {NotThePassHolder, NothingToClaim, WrongQuantity} from "./Errors.sol";
import {StoredStage} from "./State.sol";
import {Claim, DropSettings, Request, Stage, StageKind} from "./Types.sol";
import {Checks} from "./abstracts/Checks.sol";
import {Proceeds} from "./abstracts/Proceeds.sol";
import {IDrop} from "./interfaces/IDrop.sol";
import {Evidence, IStageRule, Offer} from "./interfaces/IStageRule.sol";
import {IPassEvents} from "./passes/IPassEvents.sol";
import {Passes} from "./passes/Passes.sol";
import {SignedClaim, SignedPass} from "./passes/SignedTypes.sol";
import {BasicOffice} from "./shared/BasicOffice.sol";

/// @title Drop
/// @notice Hands out tokens in stages, to vaults and through their delegates.
/// @dev A new kind of drop inherits this and writes `_deliver`.
abstract contract Drop is IPassEvents, Checks, Proceeds {
    /* SETTING UP */

    /// @dev Blank settings make the shared code of clones. It has no owner and no stage, and can never get either.
    constructor(DropSettings memory settings) Ownable(_isBlank(settings) ? msg.sender : settings.owner) {
        if (_isBlank(settings)) {
            _transferOwnership(address(0));
        } else {
            _inBackOffice(abi.encodeCall(BasicOffice.setUpDrop, (settings)));
            _addStages(settings.stages);
        }
    }

    /// @dev What the constructor does, for a clone.
    /// @param setUpCall Sets up the rest in the back office, which refuses once the drop exists.
    function _setUpClone(DropSettings calldata settings, bytes memory setUpCall) internal {
        _inBackOffice(setUpCall);
        if (settings.owner == address(0)) revert OwnableInvalidOwner(address(0));
        _transferOwnership(settings.owner);
        _addStages(settings.stages);
    }

    /// @dev Solidity runs this contract's constructor before a subclass's. So a subclass whose `_setStage` reads what
    /// its own constructor sets passes `_withoutStages(settings)` up, and ends with `_addStages(settings.stages)`.
    function _withoutStages(DropSettings memory s) internal pure returns (DropSettings memory) {
        return DropSettings(
            s.owner, s.registry, s.registryV1, s.rights, s.currency, s.maxSupply, s.reserve, s.payees, new Stage[](0)
        );
    }

    function _isBlank(DropSettings memory settings) internal pure returns (bool) {
        return settings.owner == address(0) && settings.registry == address(0);
    }

    /* CLAIMING */

    /// @inheritdoc IDrop
    function claimAllowlist(
        uint256 stage,
        address vault,
        address recipient,
        uint256 quantity,
        uint256 quota,
        uint256 price,
        bytes32[] calldata proof
    ) external payable nonReentrant {
        Request memory request = _request(stage, msg.sender, false, vault, recipient, quantity);
        _collect(_claimAllowlist(request, quota, price, proof));
    }

    /// @inheritdoc IDrop
    function claimGated(uint256 stage, uint256[] calldata tokenIds, address recipient) external payable nonReentrant {
        _collect(_claimGated(stage, tokenIds, recipient, msg.sender, address(0)));
    }

    /// @inheritdoc IDrop
    function claimPublic(uint256 stage, address recipient, uint256 quantity) external payable nonReentrant {
        _collect(_claimPublic(_request(stage, msg.sender, false, msg.sender, recipient, quantity)));
    }

    /// @inheritdoc IDrop
    function claimByRule(
        uint256 stage,
        address vault,
        address recipient,
        uint256 quantity,
        uint256 quota,
        uint256 price,
        bytes32[] memory proof,
        uint256[] memory tokenIds
    ) external payable nonReentrant {
        Request memory request = _request(stage, msg.sender, false, vault, recipient, quantity);
        _collect(_claimByRule(request, _evidence(stage, quota, price, proof, tokenIds)));
    }

    /// @inheritdoc IDrop
    function claimMany(Claim[] calldata claims) external payable nonReentrant {
        if (claims.length == 0) revert NothingToClaim();
        uint256 due;
        for (uint256 i; i < claims.length; ++i) {
            due += _claim(claims[i], msg.sender, false);
        }
        _collect(due);
    }

    /// @inheritdoc IDrop
    function claimWithPass(Claim calldata claim, SignedPass[] calldata) external payable nonReentrant {
        address holder = abi.decode(_inPasses(), (address));
        if (holder != msg.sender) revert NotThePassHolder(msg.sender, holder);
        _collect(_claim(claim, holder, true));
    }

    /// @inheritdoc IDrop
    function claimSigned(SignedClaim[] calldata claims) external payable nonReentrant {
        if (claims.length == 0) revert NothingToClaim();
        address[] memory signers = abi.decode(_inPasses(), (address[]));
        uint256 due;
        for (uint256 i; i < claims.length; ++i) {
            due += _claim(claims[i].claim, signers[i], true);
        }
        _collect(due);
    }

    /// @notice Where this drop's passes are counted and revoked, which is here.
    function passes() public view returns (Passes) {
        return Passes(address(this));
    }

    /// @dev Hands over the tokens. Every rule has passed, every counter is written and the reentrancy guard is held.
    /// @param gateTokenIds The gate tokens that were used. Empty outside a gated stage.
    function _deliver(uint256 stage, address recipient, uint256 quantity, uint256[] memory gateTokenIds)
        internal
        virtual;

    /* THE KINDS OF STAGE. Each returns what is left to collect. */

    /// @param signed Whether `Passes` has found that the vault's signature lets `claimant` make this claim.
    function _claim(Claim calldata claim, address claimant, bool signed) private returns (uint256 due) {
        StoredStage storage stored = _stage(claim.stage);
        StageKind kind = stored.kind;
        if (kind == StageKind.Gated) {
            if (signed) _requireStatedQuantity(claim, stored);
            return
                _claimGated(claim.stage, claim.tokenIds, claim.recipient, claimant, signed ? claim.vault : address(0));
        }

        bool isPublic = kind == StageKind.Public;
        Request memory request =
            _request(claim.stage, claimant, signed, isPublic ? claimant : claim.vault, claim.recipient, claim.quantity);
        if (isPublic) return _claimPublic(request);
        if (kind != StageKind.Rule) return _claimAllowlist(request, claim.quota, claim.price, claim.proof);
        return _claimByRule(request, _evidence(request.stage, claim.quota, claim.price, claim.proof, claim.tokenIds));
    }

    function _claimAllowlist(Request memory request, uint256 quota, uint256 price, bytes32[] calldata proof)
        internal
        virtual
        returns (uint256 due)
    {
        (uint256 traits, uint256 total) = _vetAllowlist(request, quota, price, proof);

        _setClaimed(request.stage, request.vault, total);
        return _settle(request, traits, price, _noGateTokens());
    }

    function _claimPublic(Request memory request) private returns (uint256 due) {
        (uint256 traits, uint256 total, uint256 price) = _vetPublic(request);

        _setClaimed(request.stage, request.vault, total);
        return _settle(request, traits, price, _noGateTokens());
    }

    /// @dev Neighbouring ids of one vault make one claim, and so one batch mint.
    /// @param signer The vault whose signature stands behind the claimant, or 0.
    function _claimGated(
        uint256 stage,
        uint256[] calldata tokenIds,
        address recipient,
        address claimant,
        address signer
    ) private returns (uint256 due) {
        (StoredStage storage stored,) = _openStage(stage, StageKind.Gated);

        address vault;
        uint256 first;
        for (uint256 i; i < tokenIds.length; ++i) {
            address owner_ = _vetGateToken(stage, stored.scope, tokenIds[i], claimant, signer);
            _markGateTokenUsed(stage, tokenIds[i]);
            if (i != 0 && owner_ != vault) {
                due += _settleGated(stage, tokenIds[first:i], vault, recipient, claimant, signer);
                first = i;
            }
            vault = owner_;
        }
        due += _settleGated(stage, tokenIds[first:], vault, recipient, claimant, signer);
    }

    function _claimByRule(Request memory request, Evidence memory evidence) private returns (uint256 due) {
        (StoredStage storage stored, uint256 total, Offer memory offer) = _vetByRule(request, evidence);

        _setClaimed(request.stage, request.vault, total);
        uint256 forRule = offer.held + offer.change;
        uint256 heldInCurrency = _hold(stored.rule, forRule);
        IStageRule(stored.rule).record{value: forRule - heldInCurrency}(request, evidence);
        // The rule has run since the supply was checked.
        _requireAvailable(request.stage, stored.traits, request.quantity);
        return _settle(request, stored.traits, offer.price, _noGateTokens()) + offer.change - heldInCurrency;
    }

    /* SETTLING */

    function _settleGated(
        uint256 stage,
        uint256[] memory tokenIds,
        address vault,
        address recipient,
        address claimant,
        address signer
    ) private returns (uint256 due) {
        StoredStage storage stored = _stage(stage);
        Request memory request =
            _request(stage, claimant, signer != address(0), vault, recipient, tokenIds.length * stored.quota);
        _requireRecipient(request, stored);
        uint256 traits = stored.traits;
        _requireAvailable(stage, traits, request.quantity);

        emit GateTokensUsed(stage, tokenIds);
        return _settle(request, traits, stored.price, tokenIds);
    }

    /// @dev How every claim ends.
    function _settle(Request memory request, uint256 traits, uint256 price, uint256[] memory gateTokenIds)
        private
        returns (uint256 due)
    {
        uint256 quantity = request.quantity;
        if (traits != 0) _countInStage(request.stage, traits, quantity);
        _countDelivered(quantity);
        due = quantity * price;

        emit Claimed(request.stage, request.vault, request.claimant, request.recipient, quantity, due);

        _deliver(request.stage, request.recipient, quantity, gateTokenIds);
    }

    /// @dev A currency goes straight from the caller to the rule. Coin goes with the call, and is collected as usual.
    function _hold(address rule, uint256 amount) private returns (uint256 inCurrency) {
        if (amount == 0) return 0;
        emit PaymentHeld(rule, amount);
        if (currency() == address(0)) return 0;
        _pull(rule, amount);
        return amount;
    }

    /// @dev A signature bounds the quantity that the claim states, so that must be what its gate tokens yield.
    function _requireStatedQuantity(Claim calldata claim, StoredStage storage stored) private view {
        uint256 actual = claim.tokenIds.length * stored.quota;
        if (claim.quantity != actual) revert WrongQuantity(claim.quantity, actual);
    }

    function _noGateTokens() internal pure returns (uint256[] memory none) {}
}
