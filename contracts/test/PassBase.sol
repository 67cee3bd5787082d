// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Claim} from "../src/Types.sol";
import {SignedClaim, SignedPass} from "../src/passes/SignedTypes.sol";
import {Caveat, Pass} from "../src/passes/TypedData.sol";
import {Base} from "./Base.sol";

/// @dev Signs and redeems passes and orders. It hashes them itself, so as not to take the contracts' word for it.
abstract contract PassBase is Base {
    bytes32 private constant DOMAIN_TYPE =
        keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)");
    bytes32 private constant PASS_TYPE = keccak256(
        "Pass(address vault,address delegate,uint256[] stages,uint256 maxQuantity,uint256 maxUses,uint256 notBefore,"
        "uint256 expiry,address recipient,bool holderChoosesRecipient,uint256[] gateTokenIds,bool mayPassOn,"
        "Caveat[] caveats,bytes32 parent,uint256 epoch,uint256 salt)Caveat(address enforcer,bytes terms)"
    );
    bytes32 private constant ORDER_TYPE = keccak256(
        "Order(address vault,uint256 stage,uint256 quantity,address recipient,uint256[] gateTokenIds,bytes32 pass,"
        "uint256 nonce,uint256 deadline)"
    );
    uint256 internal constant EXPIRY = NOW + 1 days;
    address internal constant RELAY = address(0xF001);

    /// @dev From `VAULT` to `HOT`, with more room than the vault's quota has.
    function _pass() internal pure returns (Pass memory pass) {
        (pass.vault, pass.delegate) = (VAULT, HOT);
        pass.stages = _ids(ALLOWLIST, GATED);
        (pass.maxQuantity, pass.maxUses, pass.expiry) = (10, 10, EXPIRY);
    }

    function _below(Pass memory parent, address delegate) internal pure returns (Pass memory pass) {
        pass = _pass();
        (pass.vault, pass.delegate, pass.parent) = (parent.vault, delegate, _hash(parent));
    }

    function _chain(Pass memory pass) internal view returns (SignedPass[] memory) {
        return _extend(new SignedPass[](0), pass);
    }

    function _chain(Pass memory parent, Pass memory child) internal view returns (SignedPass[] memory) {
        return _extend(_chain(parent), child);
    }

    function _extend(SignedPass[] memory above, Pass memory pass) internal view returns (SignedPass[] memory chain) {
        chain = new SignedPass[](above.length + 1);
        for (uint256 i; i < above.length; ++i) {
            chain[i] = above[i];
        }
        chain[above.length] = SignedPass(pass, _sign(_holder(pass.vault, above), _hash(pass)));
    }

    function _holder(address vault, SignedPass[] memory chain) internal pure returns (address) {
        return chain.length == 0 ? vault : chain[chain.length - 1].pass.delegate;
    }

    function _fromList(uint256 quantity) internal view returns (Claim memory) {
        return _allowlist(VAULT, VAULT, quantity).claim;
    }

    function _fromListTo(address recipient) internal view returns (Claim memory) {
        return _to(recipient, _allowlist(VAULT, VAULT, 1)).claim;
    }

    function _fromGate(uint256[] memory tokenIds) internal view returns (Claim memory claim) {
        claim = _gated(VAULT, tokenIds).claim;
        claim.vault = VAULT;
    }

    function _order(Claim memory claim, uint256 nonce) internal view returns (SignedClaim memory) {
        return _order(claim, new SignedPass[](0), nonce);
    }

    function _order(Claim memory claim, SignedPass[] memory chain, uint256 nonce)
        internal
        view
        returns (SignedClaim memory order)
    {
        order = SignedClaim(claim, chain, nonce, EXPIRY, "");
        order.signature = _sign(_holder(claim.vault, chain), _hash(order));
    }

    function _batch(SignedClaim memory order) internal pure returns (SignedClaim[] memory orders) {
        orders = new SignedClaim[](1);
        orders[0] = order;
    }

    function _batch(SignedClaim memory a, SignedClaim memory b) internal pure returns (SignedClaim[] memory orders) {
        orders = new SignedClaim[](2);
        (orders[0], orders[1]) = (a, b);
    }

    function _tryPass(address caller, uint256 value, Claim memory claim, SignedPass[] memory chain)
        internal
        returns (bool, bytes memory)
    {
        return _send(caller, value, abi.encodeCall(drop.claimWithPass, (claim, chain)));
    }

    function _tryOrders(uint256 value, SignedClaim[] memory orders) internal returns (bool, bytes memory) {
        return _send(RELAY, value, abi.encodeCall(drop.claimSigned, (orders)));
    }

    function _redeem(Claim memory claim, SignedPass[] memory chain) internal {
        uint256 delivered = drop.totalDelivered();
        (bool ok,) = _tryPass(_holder(HOT, chain), claim.quantity * unitPrice, claim, chain);
        require(ok, "the pass was refused");
        assertEq(drop.totalDelivered(), delivered + claim.quantity);
    }

    function _submit(SignedClaim memory order) internal {
        uint256 delivered = drop.totalDelivered();
        (bool ok,) = _tryOrders(order.claim.quantity * unitPrice, _batch(order));
        require(ok, "the order was refused");
        assertEq(drop.totalDelivered(), delivered + order.claim.quantity);
    }

    /// @dev The chain is refused both when its holder calls and when its holder signs an order.
    function _assertPassRefused(Claim memory claim, SignedPass[] memory chain, bytes memory expected) internal {
        (bool ok, bytes memory answer) = _tryPass(_holder(HOT, chain), claim.quantity * unitPrice, claim, chain);
        assertFalse(ok);
        assertEq(answer, expected);
        if (chain.length != 0) _assertOrderRefused(_order(claim, chain, type(uint256).max), expected);
    }

    function _assertOrderRefused(SignedClaim memory order, bytes memory expected) internal {
        _assertOrdersRefused(order.claim.quantity * unitPrice, _batch(order), expected);
    }

    function _assertOrdersRefused(uint256 value, SignedClaim[] memory orders, bytes memory expected) internal {
        (bool ok, bytes memory answer) = _tryOrders(value, orders);
        assertFalse(ok);
        assertEq(answer, expected);
    }

    /// @dev An error whose first value is the pass.
    function _error(bytes4 selector, Pass memory pass, bytes memory rest) internal pure returns (bytes memory) {
        return bytes.concat(selector, _hash(pass), rest);
    }

    function _sign(address signer, bytes32 hash) internal view returns (bytes memory) {
        (uint8 v, bytes32 r, bytes32 s) = vm.sign(_keyOf(signer), _digest(hash));
        return abi.encodePacked(r, s, v);
    }

    function _digest(bytes32 hash) internal view returns (bytes32) {
        bytes32 domain = keccak256(abi.encode(DOMAIN_TYPE, keccak256("Coldmint"), keccak256("1"), block.chainid, drop));
        return keccak256(bytes.concat(hex"1901", domain, hash));
    }

    /// @dev Anyone else gets `VAULT`'s key, which is how it signs for a contract wallet that it owns.
    function _keyOf(address signer) internal pure returns (uint256) {
        if (signer == HOT) return 0xD001;
        if (signer == OTHER_HOT) return 0xD002;
        return signer == OTHER_VAULT ? 0xC002 : 0xC001;
    }

    function _hash(Pass memory p) internal pure returns (bytes32) {
        bytes memory words = abi.encode(PASS_TYPE, p.vault, p.delegate, _hash(p.stages), p.maxQuantity, p.maxUses);
        words = bytes.concat(words, abi.encode(p.notBefore, p.expiry, p.recipient, p.holderChoosesRecipient));
        words = bytes.concat(words, abi.encode(_hash(p.gateTokenIds), p.mayPassOn, _hash(p.caveats)));
        return keccak256(bytes.concat(words, abi.encode(p.parent, p.epoch, p.salt)));
    }

    function _hash(SignedClaim memory order) internal pure returns (bytes32) {
        Claim memory c = order.claim;
        bytes32 pass = order.passes.length == 0 ? bytes32(0) : _hash(order.passes[order.passes.length - 1].pass);
        bytes memory words = abi.encode(ORDER_TYPE, c.vault, c.stage, c.quantity, c.recipient, _hash(c.tokenIds));
        return keccak256(bytes.concat(words, abi.encode(pass, order.nonce, order.deadline)));
    }

    function _hash(uint256[] memory values) private pure returns (bytes32) {
        return keccak256(abi.encodePacked(values));
    }

    function _hash(Caveat[] memory caveats) private pure returns (bytes32) {
        bytes32 typeHash = keccak256("Caveat(address enforcer,bytes terms)");
        bytes memory hashes;
        for (uint256 i; i < caveats.length; ++i) {
            bytes32 terms = keccak256(caveats[i].terms);
            hashes = bytes.concat(hashes, keccak256(abi.encode(typeHash, caveats[i].enforcer, terms)));
        }
        return keccak256(hashes);
    }
}
