// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../../src/State.sol" as State;
import {TermsOffice} from "../../src/shared/TermsOffice.sol";
import {DropProof} from "./DropProof.sol";
import {both, either, fitIn, grewBy, implies, onlyIf} from "./Logic.sol";
import {StageFacts} from "./OpenClone.sol";

/// @dev Who does what. `anyone` is a further account, which stands for all of them.
struct Attempt {
    uint256 stage;
    address caller;
    address vault;
    address recipient;
    uint256 quantity;
    uint96 value;
    address anyone;
}

struct Before {
    StageFacts stage;
    uint256 ceiling;
    uint256 delivered;
    uint256 supplyLeft;
    uint256 proceeds;
    uint256 balance;
    uint256 balanceOfAnyone;
}

/// @dev The rules that hold for a claim in any kind of stage.
abstract contract ClaimProof is DropProof {
    /// @dev Call this just before the claim. A zero vault or recipient is the same as naming the default.
    function _begin(Attempt memory a) internal returns (Before memory was) {
        VM.assume(a.vault != address(0));
        VM.assume(a.recipient != address(0));
        VM.assume(both(a.anyone != address(drop), a.recipient != address(drop)));
        _assumeReceives(a.recipient);
        a.quantity = _deliverable(a.quantity);
        VM.assume(_isWithinSupply());
        was.stage = clone.peekStage(a.stage);
        (, was.ceiling,) = clone.peekSupply();
        was.delivered = drop.totalDelivered();
        was.supplyLeft = _supplyLeft();
        (was.proceeds, was.balanceOfAnyone) = (_moneyOf(address(drop)), _balanceOf(a.anyone, a.stage));
        was.balance = _balanceOf(a.recipient, a.stage);
        _callAs(a.caller);
    }

    /// @dev One sibling, which sorts last. `Lists` picks a memory address by comparing, which Halmos must be able to decide.
    function _proof() internal pure returns (bytes32[] memory proof) {
        proof = new bytes32[](1);
        proof[0] = bytes32(type(uint256).max);
    }

    function _assertListed(Attempt memory a, Before memory was, uint256 quota, uint256 price) internal view {
        bytes32 leaf = keccak256(bytes.concat(keccak256(abi.encode(a.vault, quota, price))));
        bool isListed = keccak256(abi.encode(leaf, _proof()[0])) == was.stage.root;
        bool isPushed = both(was.stage.traits & State.CLAIM_BY_ANYONE != 0, a.recipient == a.vault);
        assert(both(isListed, either(isPushed, _hasConsent(a, was, _isDelegated(a, was)))));
    }

    function _assertQuota(Attempt memory a, uint256 claimedBefore, uint256 quota) internal view {
        uint256 total = drop.claimed(a.stage, a.vault);
        assert(both(grewBy(claimedBefore, total, a.quantity), fitIn(claimedBefore, a.quantity, quota)));
    }

    function _assertDelivery(Attempt memory a, Before memory was) internal view {
        assert(grewBy(was.balance, _balanceOf(a.recipient, a.stage), a.quantity));
        assert(implies(a.anyone != a.recipient, _balanceOf(a.anyone, a.stage) == was.balanceOfAnyone));
    }

    /// @dev A locked stage draws on what is set aside for it, and any other on the rest of the supply.
    function _assertCaps(Attempt memory a, Before memory was) internal view {
        StageFacts memory stage = clone.peekStage(a.stage);
        bool isLocked = was.stage.traits & State.LOCKED != 0;
        bool fitsSetAside =
            both(a.quantity <= was.stage.setAside, grewBy(stage.setAside, was.stage.setAside, a.quantity));
        bool fitsSupply = both(a.quantity <= was.supplyLeft, stage.setAside == was.stage.setAside);
        bool fits = both(implies(isLocked, fitsSetAside), implies(!isLocked, fitsSupply));
        (, uint256 ceiling,) = clone.peekSupply();
        bool isBooked = both(grewBy(was.delivered, drop.totalDelivered(), a.quantity), ceiling == was.ceiling);

        bool isCapped = both(was.stage.traits & State.COUNTED != 0, was.stage.maxSupply != 0);
        bool isCounted = grewBy(was.stage.claimed, stage.claimed, a.quantity);
        bool fitsCap = both(isCounted, fitIn(was.stage.claimed, a.quantity, was.stage.maxSupply));
        assert(both(both(fits, isBooked), implies(isCapped, fitsCap)));
    }

    /// @dev Halmos leaves a product unread, so it must be told that the order does not matter.
    function _costOf(uint256 quantity, uint256 price) internal pure returns (uint256 cost) {
        uint256 reversed;
        assembly {
            cost := mul(quantity, price)
            reversed := mul(price, quantity)
        }
        VM.assume(cost == reversed);
    }

    /// @param kept What the drop keeps of it. The rest is a rule's.
    function _assertPayment(Attempt memory a, Before memory was, uint256 due, uint256 kept) internal view {
        assert(
            both(a.value == onlyIf(currency == address(0), due), grewBy(was.proceeds, _moneyOf(address(drop)), kept))
        );
    }

    /// @dev The vault consents by calling, or by delegating. Even then, only the stage can allow another recipient.
    function _hasConsent(Attempt memory a, Before memory was, bool isDelegated) internal pure returns (bool) {
        return either(a.caller == a.vault, both(isDelegated, either(a.recipient == a.vault, was.stage.deliverToAnyone)));
    }

    function _isDelegated(Attempt memory a, Before memory was) internal view returns (bool) {
        address named = was.stage.scope;
        address scope = address(uint160(named) | uint160(onlyIf(named == address(0), uint160(address(drop)))));
        return REGISTRY.checkDelegateForContract(a.caller, a.vault, scope, State.USUAL_RIGHTS);
    }

    /// @dev Right where `_isWithinSupply` holds.
    function _supplyLeft() internal view returns (uint256) {
        (, uint256 ceiling,) = clone.peekSupply();
        unchecked {
            return ceiling - drop.totalDelivered() - TermsOffice(address(drop)).totalSetAside();
        }
    }
}
