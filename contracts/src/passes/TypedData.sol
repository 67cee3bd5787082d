// SPDX-License-Identifier: MIT
// Generated from sdk/pass/typedData.ts by `npm run build`. Do not edit.
pragma solidity ^0.8.28;

/// @notice A condition on a pass that another contract checks.
/// @param enforcer A contract that may refuse a claim, and can do nothing else.
/// @param terms What the enforcer is told.
struct Caveat {
    address enforcer;
    bytes terms;
}

/// @notice A delegation that its issuer signs instead of sending a transaction.
/// @param vault Whose entitlement is spent.
/// @param delegate Who may use the pass.
/// @param stages The stages that it works in.
/// @param maxQuantity How much it, and all passes below it, may claim together.
/// @param maxUses In how many claims.
/// @param notBefore The first second in which it works.
/// @param expiry The first second in which it no longer does.
/// @param recipient Where the tokens go, or 0 for the vault.
/// @param holderChoosesRecipient Whether they may go anywhere instead.
/// @param gateTokenIds The gate tokens that it may use. Empty for any of the vault's.
/// @param mayPassOn Whether the delegate may issue passes below it.
/// @param caveats Further conditions.
/// @param parent The hash of the pass above it, or 0 if the vault signs.
/// @param epoch Its issuer's `epochOf` when it signed.
/// @param salt Sets passes with equal bounds apart.
struct Pass {
    address vault;
    address delegate;
    uint256[] stages;
    uint256 maxQuantity;
    uint256 maxUses;
    uint256 notBefore;
    uint256 expiry;
    address recipient;
    bool holderChoosesRecipient;
    uint256[] gateTokenIds;
    bool mayPassOn;
    Caveat[] caveats;
    bytes32 parent;
    uint256 epoch;
    uint256 salt;
}

/// @notice A claim that its signer lets anyone submit.
/// @param vault Whose entitlement is spent.
/// @param stage In which stage.
/// @param quantity How much.
/// @param recipient Where the tokens go, or 0 for the vault.
/// @param gateTokenIds The gate tokens to use.
/// @param pass The hash of the signer's pass, or 0 if the vault signs.
/// @param nonce Any number that the signer has not used.
/// @param deadline The first second in which the order no longer works.
struct Order {
    address vault;
    uint256 stage;
    uint256 quantity;
    address recipient;
    uint256[] gateTokenIds;
    bytes32 pass;
    uint256 nonce;
    uint256 deadline;
}

// forgefmt: disable-start
/// @title TypedData
/// @notice The EIP-712 hashes of what is signed.
library TypedData {
    bytes32 internal constant NAME_HASH = keccak256("Coldmint");
    bytes32 internal constant VERSION_HASH = keccak256("1");
    bytes32 private constant CAVEAT_TYPE = keccak256("Caveat(address enforcer,bytes terms)");
    bytes32 private constant PASS_TYPE = keccak256("Pass(address vault,address delegate,uint256[] stages,uint256 maxQuantity,uint256 maxUses,uint256 notBefore,uint256 expiry,address recipient,bool holderChoosesRecipient,uint256[] gateTokenIds,bool mayPassOn,Caveat[] caveats,bytes32 parent,uint256 epoch,uint256 salt)Caveat(address enforcer,bytes terms)");
    bytes32 private constant ORDER_TYPE = keccak256("Order(address vault,uint256 stage,uint256 quantity,address recipient,uint256[] gateTokenIds,bytes32 pass,uint256 nonce,uint256 deadline)");

    function hash(Caveat calldata value) internal pure returns (bytes32) {
        return keccak256(abi.encode(CAVEAT_TYPE, value.enforcer, keccak256(value.terms)));
    }

    function hash(Pass calldata value) internal pure returns (bytes32) {
        return keccak256(bytes.concat(
            abi.encode(PASS_TYPE, value.vault, value.delegate, keccak256(abi.encodePacked(value.stages)), value.maxQuantity, value.maxUses, value.notBefore, value.expiry, value.recipient),
            abi.encode(value.holderChoosesRecipient, keccak256(abi.encodePacked(value.gateTokenIds)), value.mayPassOn, hash(value.caveats), value.parent, value.epoch, value.salt)
        ));
    }

    function hash(Order memory value) internal pure returns (bytes32) {
        return keccak256(abi.encode(ORDER_TYPE, value.vault, value.stage, value.quantity, value.recipient, keccak256(abi.encodePacked(value.gateTokenIds)), value.pass, value.nonce, value.deadline));
    }

    function hash(Caveat[] calldata values) private pure returns (bytes32) {
        bytes32[] memory hashes = new bytes32[](values.length);
        for (uint256 i; i < values.length; ++i) hashes[i] = hash(values[i]);
        return keccak256(abi.encodePacked(hashes));
    }
}
// forgefmt: disable-end
