// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {MessageHashUtils} from "@openzeppelin/contracts/utils/cryptography/MessageHashUtils.sol";
import {SignatureChecker} from "@openzeppelin/contracts/utils/cryptography/SignatureChecker.sol";
import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {BitMaps} from "@openzeppelin/contracts/utils/structs/BitMaps.sol";
import "../Errors.sol" as Errors;
import {StoredStage, Usage, dropState, passState} from "../State.sol";
import {Claim, StageKind} from "../Types.sol";
import {SharedPart} from "../shared/SharedPart.sol";
import {Bounds} from "./Bounds.sol";
import {IPassEvents} from "./IPassEvents.sol";
import {SignedClaim, SignedPass} from "./SignedTypes.sol";
import {Order, Pass, TypedData} from "./TypedData.sol";

/// @title Passes
/// @notice Decides whether signatures let someone claim for a vault, and keeps count of what each pass has spent.
/// @dev A drop runs this for every call that it does not know itself. It does know `claimWithPass` and `claimSigned`,
/// so only its own functions of those names reach them here.
// slither-disable-next-line locked-ether it runs only as a drop, so the coin is the drop's
contract Passes is IPassEvents, SharedPart {
    using BitMaps for BitMaps.BitMap;

    /// @notice The most links in a chain of passes.
    uint256 public constant MAX_DEPTH = 4;
    bytes32 private constant DOMAIN_TYPE =
        keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)");

    /// @notice Spends a chain of passes on a claim.
    /// @return holder The last delegate, which the drop requires to be its caller.
    function claimWithPass(Claim calldata claim, SignedPass[] calldata chain)
        external
        payable
        onlyAsDrop
        returns (address holder)
    {
        (holder,) = _spendChain(claim, chain);
    }

    /// @notice Spends the nonces and passes of signed claims, likewise.
    /// @return signers Who signed each claim.
    function claimSigned(SignedClaim[] calldata claims) external payable onlyAsDrop returns (address[] memory signers) {
        signers = new address[](claims.length);
        for (uint256 i; i < claims.length; ++i) {
            signers[i] = _spendSigned(claims[i]);
        }
    }

    /// @notice Ends the last of these passes and all below it. For its issuer, and for the vault.
    /// @param chain The pass and, unless the vault is the caller, the pass above it. No signatures are needed.
    function revoke(Pass[] calldata chain) external onlyAsDrop {
        if (chain.length == 0) revert Errors.InvalidPassDepth(0, MAX_DEPTH);
        Pass calldata pass = chain[chain.length - 1];
        bytes32 hash = TypedData.hash(pass);
        bool comesFromVault = msg.sender == pass.vault;
        if (!comesFromVault) {
            Pass calldata parent = chain[chain.length > 1 ? chain.length - 2 : 0];
            bool isIssuer = parent.delegate == msg.sender && TypedData.hash(parent) == pass.parent;
            if (!isIssuer) revert Errors.NotThePassIssuer(msg.sender, hash);
            // Anyone can make up a parent. One that has been used was signed.
            comesFromVault = parent.vault == pass.vault && passState().usage[pass.parent].uses != 0;
        }

        passState().usage[hash].revoked = true;
        emit PassRevoked(hash, comesFromVault ? pass.vault : address(0), msg.sender);
    }

    /// @notice Ends every pass that the caller has signed for this drop so far, and all below them.
    /// @dev The step cannot be foreseen, or this would wake a pass that was signed for the next epoch. Where a block's
    /// hash is weak, foreseeing it still takes the very second of the call, and its gas.
    function revokeAll() external onlyAsDrop {
        bytes32 moment = keccak256(abi.encode(blockhash(block.number - 1), block.timestamp, gasleft()));
        emit AllPassesRevoked(msg.sender, passState().epochs[msg.sender] += 1 + (uint256(moment) >> 224));
    }

    /// @notice Takes back a signed claim of the caller's that nobody has submitted.
    function cancelNonce(uint256 nonce) external onlyAsDrop {
        _useNonce(msg.sender, nonce);
        emit NonceCancelled(msg.sender, nonce);
    }

    /// @notice The verifying contract of all signatures.
    function drop() external view returns (address) {
        return address(this);
    }

    /// @notice What a pass has spent, by its EIP-712 struct hash.
    function usageOf(bytes32 pass) external view returns (uint208 quantity, uint40 uses, bool revoked) {
        Usage storage usage = passState().usage[pass];
        return (usage.quantity, usage.uses, usage.revoked);
    }

    /// @notice Rises whenever an issuer revokes all its passes. A pass works only in the epoch that it names.
    function epochOf(address issuer) public view returns (uint256) {
        return passState().epochs[issuer];
    }

    /// @notice Whether a signer's nonce has been used or cancelled.
    function isNonceUsed(address signer, uint256 nonce) public view returns (bool) {
        return passState().usedNonces[signer].get(nonce);
    }

    /// @notice The hash that names a pass.
    function hashOf(Pass calldata pass) external pure returns (bytes32) {
        return TypedData.hash(pass);
    }

    function _spendSigned(SignedClaim calldata signed) private returns (address signer) {
        if (block.timestamp >= signed.deadline) revert Errors.OrderExpired(signed.deadline);
        Claim calldata claim = signed.claim;
        bytes32 pass;
        if (signed.passes.length == 0) signer = claim.vault;
        else (signer, pass) = _spendChain(claim, signed.passes);

        Order memory order = Order(
            claim.vault,
            claim.stage,
            claim.quantity,
            claim.recipient,
            claim.tokenIds,
            pass,
            signed.nonce,
            signed.deadline
        );
        _requireSignature(signer, TypedData.hash(order), signed.signature);
        _useNonce(signer, signed.nonce);
        emit NonceUsed(signer, signed.nonce);
    }

    /// @dev Every link's bounds are held to the claim, so a link can only narrow the one above it.
    function _spendChain(Claim calldata claim, SignedPass[] calldata chain)
        private
        returns (address issuer, bytes32 hash)
    {
        uint256 depth = chain.length;
        if (depth == 0 || depth > MAX_DEPTH) revert Errors.InvalidPassDepth(depth, MAX_DEPTH);
        issuer = claim.vault;
        for (uint256 i; i < depth; ++i) {
            Pass calldata pass = chain[i].pass;
            bool follows = pass.parent == hash && pass.vault == claim.vault;
            hash = TypedData.hash(pass);
            Bounds.requireWithin(pass, hash, claim);
            if (!follows) revert Errors.PassOutOfChain(hash);
            if (i + 1 < depth && !pass.mayPassOn) revert Errors.PassCannotBePassedOn(hash);
            _requireSignature(issuer, hash, chain[i].signature);
            if (pass.epoch != epochOf(issuer)) revert Errors.PassIsRevoked(hash);

            _spend(pass, hash, claim.quantity);
            Bounds.requireCaveats(pass, hash, chain[depth - 1].pass.delegate, claim);
            issuer = pass.delegate;
        }
        _requireOpenToPasses(claim.stage);
    }

    /// @dev A public quota is the wallet's own, so no pass reaches it, nor a stage that may be added during a batch.
    /// An unknown stage reads as an allowlist without a root, so only that pays for reading the count.
    function _requireOpenToPasses(uint256 stage) private view {
        StoredStage storage stored = dropState().stages[stage];
        StageKind kind = stored.kind;
        if (kind == StageKind.Public) revert Errors.WrongStageKind(stage, uint8(kind));
        if (kind == StageKind.Allowlist && stored.root == 0 && stage >= dropState().stageCount) {
            revert Errors.UnknownStage(stage);
        }
    }

    function _spend(Pass calldata pass, bytes32 hash, uint256 quantity) private {
        Usage memory usage = passState().usage[hash];
        if (usage.revoked) revert Errors.PassIsRevoked(hash);
        if (usage.uses >= pass.maxUses) revert Errors.PassUsedUp(hash, usage.uses);
        uint256 left = Math.min(pass.maxQuantity, type(uint208).max) - usage.quantity;
        if (quantity > left) revert Errors.PassQuantityExceeded(hash, quantity, left);

        // forge-lint: disable-next-line(unsafe-typecast) `left` fits
        passState().usage[hash] = Usage(usage.quantity + uint208(quantity), usage.uses + 1, false);
        emit PassUsed(hash);
    }

    function _useNonce(address signer, uint256 nonce) private {
        if (isNonceUsed(signer, nonce)) revert Errors.NonceIsUsed(signer, nonce);
        passState().usedNonces[signer].set(nonce);
    }

    /// @dev The key is tried first whether or not the signer has code: an EIP-7702 account has both.
    function _requireSignature(address signer, bytes32 hash, bytes calldata signature) private view {
        bytes32 digest = MessageHashUtils.toTypedDataHash(_domain(), hash);
        // slither-disable-next-line unused-return the third value only details the failure
        (address recovered, ECDSA.RecoverError failure,) = ECDSA.tryRecoverCalldata(digest, signature);
        if (failure == ECDSA.RecoverError.NoError && recovered == signer) return;
        // A precompile has no code, and one of them would echo its input, which reads as a yes.
        if (signer.code.length != 0 && SignatureChecker.isValidERC1271SignatureNow(signer, digest, signature)) return;
        revert Errors.InvalidSignature(signer, hash);
    }

    function _domain() private view returns (bytes32) {
        return keccak256(abi.encode(DOMAIN_TYPE, TypedData.NAME_HASH, TypedData.VERSION_HASH, block.chainid, this));
    }
}
