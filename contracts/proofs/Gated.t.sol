// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../src/State.sol" as State;
import {StageKind} from "../src/Types.sol";
import {Attempt, Before, ClaimProof} from "./support/ClaimProof.sol";
import {Erc20Kind, Erc1155Kind, MirrorKind} from "./support/Kinds.sol";
import {both, either} from "./support/Logic.sol";
import {AnyGate} from "./support/Outside.sol";

abstract contract GatedProof is ClaimProof {
    AnyGate internal gate;

    function setUp() public {
        _deploy(_usualPins());
        gate = AnyGate(_inAnyState(address(new AnyGate())));
    }

    function _pinGated(uint256 stage, uint8 withoutTraits) internal {
        clone.pinStage(stage, StageKind.Gated, withoutTraits, 0);
        clone.pinScope(stage, address(gate));
    }

    function _claimOne(Attempt memory a, uint256 tokenId) internal {
        _pinGated(a.stage, TERMS | State.CLAIM_BY_ANYONE);
        (a.vault, a.quantity) = (gate.ownerOf(tokenId), clone.peekStage(a.stage).quota);
        bool wasUsed = drop.isGateTokenUsed(a.stage, tokenId);
        uint256[] memory tokenIds = new uint256[](1);
        tokenIds[0] = tokenId;
        Before memory was = _begin(a);
        drop.claimGated{value: a.value}(a.stage, tokenIds, a.recipient);

        assert(both(!wasUsed, drop.isGateTokenUsed(a.stage, tokenId)));
        bool isDelegated =
            REGISTRY.checkDelegateForERC721(a.caller, a.vault, address(gate), tokenId, State.USUAL_RIGHTS);
        assert(_hasConsent(a, was, isDelegated));
        _assertDelivery(a, was);
        _assertCaps(a, was);
        _assertPayment(a, was, _costOf(a.quantity, was.stage.price), _costOf(a.quantity, was.stage.price));
    }
}

contract Erc1155Gated is GatedProof, Erc1155Kind {
    function check_gatedClaim(Attempt memory a, uint256 tokenId) public {
        _claimOne(a, tokenId);
    }
}

contract MirrorGated is GatedProof, MirrorKind {
    function check_gatedClaim(Attempt memory a, uint256 tokenId) public {
        // `_setStage` takes no other quota.
        VM.assume(clone.peekStage(a.stage).quota == 1);
        _claimOne(a, tokenId);
    }
}

contract Erc20Gated is GatedProof, Erc20Kind {
    /// @dev Two tokens, which may be the same, or of two vaults. No other token's mark changes.
    function check_noGateTokenIsSpentTwice(uint256 stage, address caller, uint256[2] memory ids, uint256 other) public {
        _pinGated(stage, ALL_TRAITS);
        bool wasFree = both(!drop.isGateTokenUsed(stage, ids[0]), !drop.isGateTokenUsed(stage, ids[1]));
        bool wasOtherUsed = drop.isGateTokenUsed(stage, other);
        uint256[] memory tokenIds = new uint256[](2);
        (tokenIds[0], tokenIds[1]) = (ids[0], ids[1]);
        _callAs(caller);
        drop.claimGated(stage, tokenIds, address(0));

        assert(both(wasFree, ids[0] != ids[1]));
        assert(drop.isGateTokenUsed(stage, other) == either(wasOtherUsed, either(other == ids[0], other == ids[1])));
    }
}
