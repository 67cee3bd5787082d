// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {StageKind} from "../src/Types.sol";
import {Attempt, Before, ClaimProof} from "./support/ClaimProof.sol";
import {Erc721Kind} from "./support/Kinds.sol";
import {either} from "./support/Logic.sol";

contract Erc721Public is ClaimProof, Erc721Kind {
    function setUp() public {
        _deploy(_usualPins());
    }

    function check_publicClaim(Attempt memory a) public {
        a.vault = a.caller;
        clone.pinStage(a.stage, StageKind.Public, TERMS, 0);
        uint256 claimed = drop.claimed(a.stage, a.vault);
        Before memory was = _begin(a);
        drop.claimPublic{value: a.value}(a.stage, a.recipient, a.quantity);

        _assertQuota(a, claimed, was.stage.quota);
        _assertDelivery(a, was);
        _assertCaps(a, was);
        _assertPayment(a, was, _costOf(a.quantity, was.stage.price), _costOf(a.quantity, was.stage.price));
    }

    /// @dev Eight stages' counts share a word with the vault's balance.
    function check_aClaimLeavesOtherCounts(Attempt memory a, uint256 otherStage) public {
        a.vault = a.caller;
        clone.pinStage(a.stage, StageKind.Public, ALL_TRAITS, 0);
        VM.assume(either(otherStage != a.stage, a.anyone != a.vault));
        uint256 other = drop.claimed(otherStage, a.anyone);
        _begin(a);
        drop.claimPublic{value: a.value}(a.stage, a.recipient, a.quantity);

        assert(drop.claimed(otherStage, a.anyone) == other);
    }
}
