// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {GateTokenNotInVault, NotThePassHolder, NothingToClaim, WrongQuantity} from "./Errors.sol";
import {Claim, DropSettings, StageKind} from "./Types.sol";
import {Delegations} from "./abstracts/Delegations.sol";
import {Entitlements} from "./abstracts/Entitlements.sol";
import {Proceeds} from "./abstracts/Proceeds.sol";
import {Supply} from "./abstracts/Supply.sol";
import {IDrop} from "./interfaces/IDrop.sol";
import {Claims} from "./libraries/Claims.sol";
import {Passes} from "./passes/Passes.sol";
import {SignedClaim, SignedPass} from "./passes/SignedTypes.sol";

/// @title Drop
/// @notice Hands out tokens in stages, to vaults and through their delegates.
/// @dev A new kind of drop inherits this and writes `_deliver`.
abstract contract Drop is Entitlements, Proceeds {
    /// @notice Where this drop's passes are counted and revoked.
    Passes public immutable passes = new Passes();

    constructor(DropSettings memory settings)
        Ownable(settings.owner)
        Supply(settings.maxSupply, settings.reserve)
        Delegations(settings.registry, settings.registryV1, settings.rights)
        Proceeds(settings.currency, settings.payees)
    {
        for (uint256 i; i < settings.stages.length; ++i) {
            _setStage(i, settings.stages[i]);
        }
    }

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
        _collect(_claimAllowlist(Order(stage, msg.sender, vault, recipient, quantity, price), quota, proof));
    }

    /// @inheritdoc IDrop
    function claimGated(uint256 stage, uint256[] calldata tokenIds, address recipient) external payable nonReentrant {
        _collect(_claimGated(Order(stage, msg.sender, address(0), recipient, 0, 0), tokenIds, address(0)));
    }

    /// @inheritdoc IDrop
    function claimPublic(uint256 stage, address recipient, uint256 quantity) external payable nonReentrant {
        _collect(_claimPublic(Order(stage, msg.sender, msg.sender, recipient, quantity, 0)));
    }

    /// @inheritdoc IDrop
    function claimMany(Claim[] calldata claims) external payable nonReentrant {
        if (claims.length == 0) revert NothingToClaim();
        uint256 due;
        for (uint256 i; i < claims.length; ++i) {
            due += _claim(claims[i]);
        }
        _collect(due);
    }

    /// @inheritdoc IDrop
    function claimWithPass(Claim calldata claim, SignedPass[] calldata) external payable nonReentrant {
        address holder = _askPasses();
        if (holder != msg.sender) revert NotThePassHolder(msg.sender, holder);
        _collect(_claimAsVault(holder, claim, true));
    }

    /// @inheritdoc IDrop
    function claimSigned(SignedClaim[] calldata claims) external payable nonReentrant {
        if (claims.length == 0) revert NothingToClaim();
        _askPasses();
        address[] memory signers = abi.decode(LowLevelCall.returnData(), (address[]));
        uint256 due;
        for (uint256 i; i < claims.length; ++i) {
            due += _claimAsVault(signers[i], claims[i].claim, claims[i].passes.length != 0);
        }
        _collect(due);
    }

    /// @dev Hands over the tokens. Every rule has passed, every counter is written and the reentrancy guard is held.
    /// @param gateTokenIds The gate tokens that were used. Empty outside a gated stage.
    function _deliver(uint256 stage, address recipient, uint256 quantity, uint256[] memory gateTokenIds)
        internal
        virtual;

    function _claim(Claim calldata claim) private returns (uint256 due) {
        StageKind kind = _stages[claim.stage].kind;
        Order memory order = _orderOf(claim);
        order.caller = msg.sender;
        if (kind == StageKind.Gated) return _claimGated(order, claim.tokenIds, address(0));
        return kind == StageKind.Public ? _claimPublic(order) : _claimAllowlist(order, claim.quota, claim.proof);
    }

    /// @dev Hands this very call on to `passes`. Encoding its arguments again would not fit in the contract.
    /// @return holder The first word of the answer, which is all of `claimWithPass`'s.
    function _askPasses() private returns (address holder) {
        Passes target = passes;
        bool ok;
        assembly ("memory-safe") {
            let data := mload(0x40)
            calldatacopy(data, 0, calldatasize())
            ok := call(gas(), target, 0, data, calldatasize(), 0, 32)
            holder := mload(0)
        }
        if (!ok) LowLevelCall.bubbleRevert();
    }

    /// @dev The vault's signature stands for the vault, so the rules see the vault as caller. The event names `holder`.
    function _claimAsVault(address holder, Claim calldata claim, bool byPass) private returns (uint256 due) {
        Order memory order = _orderOf(claim);
        StoredStage storage stored = _stages[claim.stage];
        StageKind kind = stored.kind;
        if (kind == StageKind.Gated) {
            uint256 actual = claim.tokenIds.length * stored.quota;
            if (order.quantity != actual) revert WrongQuantity(order.quantity, actual);
            return _claimGated(order, claim.tokenIds, holder);
        }

        uint256 total;
        // A public quota is the wallet's own, so no pass reaches it.
        if (!byPass && kind == StageKind.Public) (, total) = _vetPublic(order);
        else (, total) = _vetAllowlist(order, claim.quota, claim.proof);
        order.caller = holder;
        return _spendQuota(order, stored, total);
    }

    /// @dev With the vault as its caller. Filled in field by field, since a literal would be a second struct.
    function _orderOf(Claim calldata claim) private pure returns (Order memory order) {
        order.stage = claim.stage;
        order.caller = order.vault = Claims.vaultOf(claim);
        order.recipient = Claims.recipientOf(claim);
        order.quantity = claim.quantity;
        order.price = claim.price;
    }

    function _claimAllowlist(Order memory order, uint256 quota, bytes32[] calldata proof)
        private
        returns (uint256 due)
    {
        (StoredStage storage stored, uint256 total) = _vetAllowlist(order, quota, proof);
        return _spendQuota(order, stored, total);
    }

    function _claimPublic(Order memory order) private returns (uint256 due) {
        (StoredStage storage stored, uint256 total) = _vetPublic(order);
        return _spendQuota(order, stored, total);
    }

    /// @dev Neighbouring ids of one vault make one claim, and so one batch mint.
    /// @param holder Who acts on the signature of `order.caller`, or 0 if that is calling itself.
    function _claimGated(Order memory order, uint256[] calldata tokenIds, address holder)
        private
        returns (uint256 due)
    {
        StoredStage storage stored = _openStage(order.stage, StageKind.Gated);

        (address caller, address recipient) = (order.caller, order.recipient);
        (order.vault, order.price) = (address(0), stored.price);
        if (holder != address(0)) order.caller = holder;
        uint256 first;
        for (uint256 i; i < tokenIds.length; ++i) {
            address vault = _vetGateToken(order.stage, stored.scope, caller, tokenIds[i]);
            _markGateTokenUsed(order.stage, tokenIds[i]);
            if (vault == order.vault) continue;
            // What others delegated to a vault is not the vault's to sign away.
            if (holder != address(0) && vault != caller) revert GateTokenNotInVault(caller, vault);

            if (i != 0) due += _spendGateTokens(order, stored, tokenIds[first:i]);
            first = i;
            order.vault = vault;
            order.recipient = _vetRecipient(stored, caller, vault, recipient);
        }
        due += _spendGateTokens(order, stored, tokenIds[first:]);
    }

    function _spendQuota(Order memory order, StoredStage storage stored, uint256 total) private returns (uint256 due) {
        _setClaimed(order.stage, order.vault, total);
        due = _record(order, stored);
        uint256[] memory noGateTokens;
        _deliver(order.stage, order.recipient, order.quantity, noGateTokens);
    }

    function _spendGateTokens(Order memory order, StoredStage storage stored, uint256[] memory tokenIds)
        private
        returns (uint256 due)
    {
        order.quantity = tokenIds.length * stored.quota;
        _requireAvailable(order.stage, stored, order.quantity);

        emit GateTokensUsed(order.stage, tokenIds);
        due = _record(order, stored);
        _deliver(order.stage, order.recipient, order.quantity, tokenIds);
    }

    function _record(Order memory order, StoredStage storage stored) private returns (uint256 due) {
        if (stored.counted) stored.claimed += order.quantity;
        _countDelivered(order.quantity);
        due = order.quantity * order.price;
        emit Claimed(order.stage, order.vault, order.caller, order.recipient, order.quantity, due);
    }
}
