// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {MessageHashUtils} from "@openzeppelin/contracts/utils/cryptography/MessageHashUtils.sol";
import {Claim, StageKind} from "../src/Types.sol";
import {Passes} from "../src/passes/Passes.sol";
import {SignedPass} from "../src/passes/SignedTypes.sol";
import {Pass} from "../src/passes/TypedData.sol";
import {Erc20Kind} from "./support/Kinds.sol";
import {both, either, fitIn, grewBy, implies, onlyIf} from "./support/Logic.sol";
import {OpenClone, Pins} from "./support/OpenClone.sol";

/// @dev A pass with one stage, one gate token and no caveat, and a key's signature.
struct Link {
    address vault;
    address delegate;
    uint256 stage;
    uint256 maxQuantity;
    uint256 maxUses;
    uint256 notBefore;
    uint256 expiry;
    address recipient;
    bool holderChoosesRecipient;
    uint256 gateTokenId;
    bool mayPassOn;
    bytes32 parent;
    uint256 epoch;
    uint256 salt;
    Signature signature;
}

struct Signature {
    bytes32 r;
    bytes32 s;
    uint8 v;
}

struct Wanted {
    uint256 stage;
    address vault;
    address recipient;
    uint256 quantity;
    uint256 gateTokenId;
}

struct Spent {
    bytes32 hash;
    uint256 quantity;
    uint256 uses;
    bool revoked;
}

contract PassChains is Erc20Kind {
    /// @dev Where the counts are kept.
    Passes private book;

    function setUp() public {
        _deploy(_usualPins());
        book = Passes(address(drop));
    }

    /// @dev The whole drop: only the holder claims, and what is delivered is what the pass was charged.
    function check_aClaimWithAPass(address caller, Wanted memory wanted, Link memory link, uint256 quota) public {
        clone.pinStage(wanted.stage, StageKind.Allowlist, ALL_TRAITS, 0);
        Claim memory claim = _claimOf(wanted);
        claim.quota = quota;
        SignedPass[] memory chain = new SignedPass[](1);
        chain[0] = _signed(link, wanted.vault);
        Spent memory was = _spentOf(chain[0].pass);
        uint256 had = token.balanceOf(wanted.recipient);
        _callAs(caller);
        drop.claimWithPass(claim, chain);

        _assertWithin(wanted, link, wanted.vault, 0, was);
        assert(both(caller == link.delegate, grewBy(had, token.balanceOf(wanted.recipient), wanted.quantity)));
    }

    /// @dev The part alone. Each link after the first runs the same code as the second.
    function check_aChainKeepsEveryLinksBounds(Wanted memory wanted, Link memory first, Link memory second) public {
        Pins memory none;
        none.stageCount = 1;
        OpenClone part = new OpenClone(passes, none);
        book = Passes(_inAnyState(address(part)));
        wanted.stage = 0;
        VM.assume(first.recipient != address(0));
        VM.assume(second.recipient != address(0));
        part.pinStage(0, StageKind.Gated, 0, 0);
        Claim memory claim = _claimOf(wanted);
        SignedPass[] memory chain = new SignedPass[](2);
        (chain[0], chain[1]) = (_signed(first, wanted.vault), _signed(second, first.delegate));
        Spent[2] memory was = [_spentOf(chain[0].pass), _spentOf(chain[1].pass)];
        // No pass can hold its own hash, which Halmos does not know.
        VM.assume(was[0].hash != was[1].hash);
        address holder = book.claimWithPass(claim, chain);

        _assertWithin(wanted, first, wanted.vault, 0, was[0]);
        _assertWithin(wanted, second, first.delegate, was[0].hash, was[1]);
        assert(both(first.mayPassOn, holder == second.delegate));
    }

    function _assertWithin(Wanted memory wanted, Link memory link, address issuer, bytes32 parent, Spent memory was)
        private
        view
    {
        (uint256 quantity, uint256 uses,) = book.usageOf(was.hash);
        assert(
            both(
                grewBy(was.quantity, quantity, wanted.quantity), fitIn(was.quantity, wanted.quantity, link.maxQuantity)
            )
        );
        assert(both(grewBy(was.uses, uses, 1), uses <= link.maxUses));
        bool isTimely = both(block.timestamp >= link.notBefore, block.timestamp < link.expiry);
        bool isLive = both(!was.revoked, link.epoch == book.epochOf(issuer));
        bool isCovered = both(link.stage == wanted.stage, link.gateTokenId == wanted.gateTokenId);
        assert(both(both(isTimely, isLive), isCovered));
        uint256 allowed = uint160(link.recipient) | onlyIf(link.recipient == address(0), uint160(link.vault));
        assert(implies(!link.holderChoosesRecipient, uint160(wanted.recipient) == allowed));
        bool follows = both(link.vault == wanted.vault, link.parent == parent);
        assert(both(follows, _signerOf(was.hash, link.signature) == issuer));
    }

    function _claimOf(Wanted memory wanted) private view returns (Claim memory claim) {
        VM.assume(!either(wanted.recipient == address(0), wanted.recipient == address(drop)));
        (claim.stage, claim.vault, claim.recipient) = (wanted.stage, wanted.vault, wanted.recipient);
        (claim.quantity, claim.tokenIds) = (wanted.quantity, _listOf(wanted.gateTokenId));
    }

    function _signed(Link memory link, address issuer) private view returns (SignedPass memory signed) {
        // A contract wallet is taken at its word.
        VM.assume(issuer.code.length == 0);
        _explainMin(link.maxQuantity);
        Pass memory pass = signed.pass;
        (pass.vault, pass.delegate, pass.stages) = (link.vault, link.delegate, _listOf(link.stage));
        (pass.maxQuantity, pass.maxUses) = (link.maxQuantity, link.maxUses);
        (pass.notBefore, pass.expiry) = (link.notBefore, link.expiry);
        (pass.recipient, pass.holderChoosesRecipient) = (link.recipient, link.holderChoosesRecipient);
        (pass.gateTokenIds, pass.mayPassOn) = (_listOf(link.gateTokenId), link.mayPassOn);
        (pass.parent, pass.epoch, pass.salt) = (link.parent, link.epoch, link.salt);
        signed.signature = abi.encodePacked(link.signature.r, link.signature.s, link.signature.v);
    }

    /// @dev `Math.min` multiplies by 0 or 1. Halmos leaves a product unread, so it is told what that gives.
    function _explainMin(uint256 maxQuantity) private pure {
        (uint256 factor, bool isLess) = (maxQuantity ^ type(uint208).max, maxQuantity < type(uint208).max);
        (uint256 product, uint256 reversed) = (0, 0);
        assembly {
            product := mul(factor, isLess)
            reversed := mul(isLess, factor)
        }
        VM.assume(both(product == onlyIf(isLess, factor), reversed == product));
    }

    function _spentOf(Pass memory pass) private view returns (Spent memory spent) {
        spent.hash = book.hashOf(pass);
        (spent.quantity, spent.uses, spent.revoked) = book.usageOf(spent.hash);
    }

    function _signerOf(bytes32 hash, Signature memory signature) private view returns (address) {
        bytes32 domainType =
            keccak256("EIP712Domain(string name,string version,uint256 chainId,address verifyingContract)");
        bytes32 domain = keccak256(abi.encode(domainType, keccak256("Coldmint"), keccak256("1"), block.chainid, book));
        return ecrecover(MessageHashUtils.toTypedDataHash(domain, hash), signature.v, signature.r, signature.s);
    }

    function _listOf(uint256 value) private pure returns (uint256[] memory list) {
        list = new uint256[](1);
        list[0] = value;
    }
}
