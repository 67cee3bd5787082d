// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {StageKind} from "../src/Types.sol";
import {Offer} from "../src/interfaces/IStageRule.sol";
import {Attempt, Before, ClaimProof} from "./support/ClaimProof.sol";
import {Erc1155Kind} from "./support/Kinds.sol";
import {grewBy} from "./support/Logic.sol";
import {AnyRule} from "./support/Outside.sol";

contract Erc1155Rule is ClaimProof, Erc1155Kind {
    AnyRule private rule;

    function setUp() public {
        isPaidInCoin = true;
        _deploy(_usualPins());
        rule = AnyRule(_inAnyState(address(new AnyRule())));
    }

    /// @dev Whatever a rule offers. What it holds for a refund never joins the proceeds, which are all that payees share.
    function check_ruleClaim(Attempt memory a, uint256 quota, uint256 limit) public {
        clone.pinStage(a.stage, StageKind.Rule, ALL_TRAITS, 0);
        clone.pinEndless(a.stage);
        clone.pinRule(a.stage, address(rule));
        VM.assume(a.caller != address(rule));
        (uint256 claimed, uint256 inRule) = (drop.claimed(a.stage, a.vault), address(rule).balance);
        Offer memory offer = rule.standingOffer();
        Before memory was = _begin(a);
        drop.claimByRule{value: a.value}(
            a.stage, a.vault, a.recipient, a.quantity, quota, limit, new bytes32[](0), new uint256[](0)
        );

        assert(_hasConsent(a, was, _isDelegated(a, was)));
        _assertQuota(a, claimed, offer.quota);
        _assertDelivery(a, was);
        _assertCaps(a, was);
        uint256 due = _costOf(a.quantity, offer.price);
        assert(offer.price <= limit);
        unchecked {
            _assertPayment(a, was, due + offer.change, due - offer.held);
            assert(grewBy(inRule, address(rule).balance, offer.held + offer.change));
        }
    }
}
