// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {MessageHashUtils} from "@openzeppelin/contracts/utils/cryptography/MessageHashUtils.sol";
import {SignatureChecker} from "@openzeppelin/contracts/utils/cryptography/SignatureChecker.sol";
import {BitMaps} from "@openzeppelin/contracts/utils/structs/BitMaps.sol";
import "../Errors.sol" as Errors;
import {Claim} from "../Types.sol";
import {Claims} from "../libraries/Claims.sol";
import {Bounds} from "./Bounds.sol";
import {SignedClaim, SignedPass} from "./SignedTypes.sol";
import {Order, Pass, TypedData} from "./TypedData.sol";

/// @title Passes
/// @notice Decides whether signatures let someone claim for a vault, and keeps count of what each pass has spent.
/// @dev Each drop creates its own, having no room for this itself. It holds no funds and has no owner.
contract Passes {
    using BitMaps for BitMaps.BitMap;

    /// @notice What has become of a pass. Its hash names it, so another signature of it has the same budget.
    struct Usage {
        uint208 quantity;
        uint40 uses;
        bool revoked;
    }

    /// @notice The most links in a chain of passes.
    uint256 public constant MAX_DEPTH = 4;
    bytes32 private constant DOMAIN_TYPE =
        keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)");

    /// @notice The drop that created this. It is the verifying contract of all signatures, being the one that signers know.
    address public immutable drop = msg.sender;
    /// @notice What each pass has spent, by its EIP-712 struct hash.
    mapping(bytes32 pass => Usage) public usageOf;
    /// @notice Rises whenever an issuer revokes all its passes. A pass works only in the epoch that it names.
    mapping(address issuer => uint256) public epochOf;
    mapping(address signer => BitMaps.BitMap) private _usedNonces;
    uint256 private immutable _firstChainId = block.chainid;
    bytes32 private immutable _firstDomain = _domain();

    /// @notice A claim spent this pass. A chain's links follow one another, from the vault's down.
    event PassUsed(bytes32 indexed pass);
    /// @notice This pass, and so every pass below it, has ended.
    event PassRevoked(bytes32 indexed pass, address indexed vault, address indexed revoker);
    /// @notice All passes that the issuer signed before `epoch` have ended.
    event AllPassesRevoked(address indexed issuer, uint256 epoch);
    /// @notice A signed claim was submitted. Its passes, if any, came just before.
    event NonceUsed(address indexed signer, uint256 nonce);
    /// @notice A signed claim was taken back.
    event NonceCancelled(address indexed signer, uint256 nonce);

    modifier onlyDrop() {
        if (msg.sender != drop) revert Errors.NotTheDrop(msg.sender);
        _;
    }

    /// @notice Spends a chain of passes on a claim. The drop hands its own call of this name on to here.
    /// @return holder The last delegate, which the drop requires to be its caller.
    function claimWithPass(Claim calldata claim, SignedPass[] calldata chain)
        external
        onlyDrop
        returns (address holder)
    {
        (holder,) = _spendChain(claim, chain);
    }

    /// @notice Spends the nonces and passes of signed claims, likewise.
    /// @return signers Who signed each claim.
    function claimSigned(SignedClaim[] calldata claims) external onlyDrop returns (address[] memory signers) {
        signers = new address[](claims.length);
        for (uint256 i; i < claims.length; ++i) {
            signers[i] = _spendSigned(claims[i]);
        }
    }

    /// @notice Ends the last of these passes and all below it. For its issuer, and for the vault.
    /// @param chain The pass and, unless the vault is the caller, the pass above it. No signatures are needed.
    function revoke(Pass[] calldata chain) external {
        if (chain.length == 0) revert Errors.InvalidPassDepth(0, MAX_DEPTH);
        Pass calldata pass = chain[chain.length - 1];
        bytes32 hash = TypedData.hash(pass);
        address vault = TypedData.vaultOf(pass);
        if (msg.sender != vault) {
            Pass calldata parent = chain[chain.length > 1 ? chain.length - 2 : 0];
            bool isIssuer = TypedData.delegateOf(parent) == msg.sender && TypedData.hash(parent) == pass.parent;
            if (!isIssuer) revert Errors.NotThePassIssuer(msg.sender, hash);
        }

        usageOf[hash].revoked = true;
        emit PassRevoked(hash, vault, msg.sender);
    }

    /// @notice Ends every pass that the caller has signed for this drop so far, and all below them.
    /// @dev The step cannot be foreseen. Otherwise this would wake a pass that was signed for the next epoch.
    function revokeAll() external {
        uint256 step = 1 + (uint256(blockhash(block.number - 1)) >> 224);
        emit AllPassesRevoked(msg.sender, epochOf[msg.sender] += step);
    }

    /// @notice Takes back a signed claim of the caller's that nobody has submitted.
    function cancelNonce(uint256 nonce) external {
        _useNonce(msg.sender, nonce);
        emit NonceCancelled(msg.sender, nonce);
    }

    /// @notice Whether a signer's nonce has been used or cancelled.
    function isNonceUsed(address signer, uint256 nonce) external view returns (bool) {
        return _usedNonces[signer].get(nonce);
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
        address vault = issuer = Claims.vaultOf(claim);
        for (uint256 i; i < depth;) {
            SignedPass calldata link = chain[i];
            Pass calldata pass = link.pass;
            bool follows = pass.parent == hash && TypedData.vaultOf(pass) == vault;
            bool hasCaveats;
            (hash, hasCaveats) = Bounds.vet(pass, claim);
            if (!follows) revert Errors.PassOutOfChain(hash);
            unchecked {
                if (++i < depth && !pass.mayPassOn) revert Errors.PassCannotBePassedOn(hash);
            }
            _requireSignature(issuer, hash, link.signature);
            if (pass.epoch != epochOf[issuer]) revert Errors.PassIsRevoked(hash);
            _spend(pass, hash, claim);
            if (hasCaveats) Bounds.requireCaveats(pass, hash, chain[depth - 1].pass.delegate, claim);
            issuer = TypedData.delegateOf(pass);
        }
    }

    function _spend(Pass calldata pass, bytes32 hash, Claim calldata claim) private {
        Usage storage usage = usageOf[hash];
        (uint256 spent, uint256 uses, bool revoked) = (usage.quantity, usage.uses, usage.revoked);
        if (revoked) revert Errors.PassIsRevoked(hash);
        if (uses >= pass.maxUses) revert Errors.PassUsedUp(hash, uses);
        uint256 most = pass.maxQuantity < type(uint208).max ? pass.maxQuantity : type(uint208).max;
        // `spent` stays within `most`, and nobody can pay for 2^40 uses.
        unchecked {
            if (claim.quantity > most - spent) revert Errors.PassQuantityExceeded(hash, claim.quantity, most - spent);
            // Writing the whole slot spares reading it again.
            // forge-lint: disable-next-line(unsafe-typecast)
            (usage.quantity, usage.uses, usage.revoked) = (uint208(spent + claim.quantity), uint40(uses + 1), false);
        }
        emit PassUsed(hash);
    }

    function _useNonce(address signer, uint256 nonce) private {
        if (_usedNonces[signer].get(nonce)) revert Errors.NonceIsUsed(signer, nonce);
        _usedNonces[signer].set(nonce);
    }

    /// @dev The key is tried first whether or not the signer has code: an EIP-7702 account has both.
    function _requireSignature(address signer, bytes32 hash, bytes calldata signature) private view {
        bytes32 domain = block.chainid == _firstChainId ? _firstDomain : _domain();
        bytes32 digest = MessageHashUtils.toTypedDataHash(domain, hash);
        (address recovered, ECDSA.RecoverError failure,) = ECDSA.tryRecoverCalldata(digest, signature);
        if (failure == ECDSA.RecoverError.NoError && recovered == signer) return;
        // A precompile has no code, and one of them would echo its input, which reads as a yes.
        if (signer.code.length != 0 && SignatureChecker.isValidERC1271SignatureNow(signer, digest, signature)) return;
        revert Errors.InvalidSignature(signer, hash);
    }

    /// @dev Computed again after a fork, so that a signature never works on both chains.
    function _domain() private view returns (bytes32) {
        return keccak256(abi.encode(DOMAIN_TYPE, TypedData.NAME_HASH, TypedData.VERSION_HASH, block.chainid, drop));
    }
}
