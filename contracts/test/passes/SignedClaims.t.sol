// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../../src/Errors.sol" as Errors;
import {Claim, DropSettings} from "../../src/Types.sol";
import {PracticeToken} from "../../src/helpers/PracticeToken.sol";
import {IPassEvents} from "../../src/passes/IPassEvents.sol";
import {Passes} from "../../src/passes/Passes.sol";
import {SignedClaim, SignedPass} from "../../src/passes/SignedTypes.sol";
import {Pass} from "../../src/passes/TypedData.sol";
import {PassBase} from "../PassBase.sol";
import {Reenterer} from "../mocks/Reenterer.sol";
import {ReenteringToken} from "../mocks/ReenteringToken.sol";

contract SignedClaimsTest is PassBase {
    Passes private passes;

    function setUp() public override {
        super.setUp();
        passes = drop.passes();
    }

    function test_aVaultSignsForEveryKindOfStage() public {
        Claim memory open = _public(VAULT, 2).claim;
        open.vault = VAULT;
        _submit(_order(_fromList(1), 0));
        _submit(_order(_fromGate(_ids(1)), 1));
        _submit(_order(open, 2));
        assertEq(_nft().balanceOf(VAULT), 4);
        assertEq(drop.claimed(PUBLIC, VAULT), 2);
        assertEq(drop.claimed(PUBLIC, RELAY), 0);
    }

    function test_aPassNeedsItsStageBeforeAnyClaimOfTheBatchIsMade() public {
        Pass memory pass = _pass();
        Claim memory early = _fromList(1);
        early.stage = drop.stageCount();
        pass.stages = _ids(early.stage);
        SignedClaim[] memory orders = _batch(_order(_fromList(QUOTA + 1), 0), _order(early, _chain(pass), 0));
        _assertOrdersRefused(
            (QUOTA + 2) * PRICE, orders, abi.encodeWithSelector(Errors.UnknownStage.selector, early.stage)
        );
    }

    function test_aBatchIsPaidOnceAndExactly() public {
        SignedClaim[] memory orders =
            _batch(_order(_fromList(2), _chain(_pass()), 0), _order(_allowlist(HOT, OTHER_VAULT, 1).claim, 0));
        for (uint256 sent = 3 * PRICE - 1; sent <= 3 * PRICE + 1; sent += 2) {
            _assertOrdersRefused(sent, orders, abi.encodeWithSelector(Errors.WrongPayment.selector, sent, 3 * PRICE));
        }
        _tryOrders(3 * PRICE, orders);
        assertEq(_nft().balanceOf(VAULT), 2);
        assertEq(_nft().balanceOf(OTHER_VAULT), 1);
    }

    function test_theSignersAllowanceIsNeverSpent() public {
        PracticeToken token =
            PracticeToken(_deploy(type(ReenteringToken).name, abi.encode(_deploy(type(Reenterer).name, ""))));
        DropSettings memory settings = _settings();
        settings.currency = address(token);
        _deployDrop(settings);
        address[2] memory payers = [VAULT, RELAY];
        for (uint256 i; i < payers.length; ++i) {
            token.mint(payers[i], PRICE);
            vm.prank(payers[i]);
            token.approve(address(drop), PRICE);
        }
        _tryOrders(0, _batch(_order(_fromList(1), 0)));
        assertEq(token.balanceOf(VAULT), PRICE);
        assertEq(token.balanceOf(RELAY), 0);
    }

    function test_aBatchSharesAPassesBudget() public {
        Pass memory pass = _pass();
        pass.maxQuantity = 1;
        _assertOrdersRefused(
            2 * PRICE,
            _batch(_order(_fromList(1), _chain(pass), 0), _order(_fromList(1), _chain(pass), 1)),
            _error(Errors.PassQuantityExceeded.selector, pass, abi.encode(1, 0))
        );
    }

    function test_anEmptyBatchIsRefused() public {
        _assertOrdersRefused(0, new SignedClaim[](0), abi.encodeWithSelector(Errors.NothingToClaim.selector));
    }

    function test_worksUntilJustBeforeItsDeadline() public {
        vm.warp(EXPIRY - 1);
        _submit(_order(_fromList(1), 0));
        vm.warp(EXPIRY);
        _assertOrderRefused(_order(_fromList(1), 1), abi.encodeWithSelector(Errors.OrderExpired.selector, EXPIRY));
    }

    function test_noncesWorkOnceInAnyOrder() public {
        SignedClaim memory order = _order(_fromList(1), 700);
        bytes memory expected = abi.encodeWithSelector(Errors.NonceIsUsed.selector, VAULT, 700);
        _assertOrdersRefused(2 * PRICE, _batch(order, order), expected);
        assertEq(passes.drop(), address(drop));
        _submit(order);
        _submit(_order(_fromList(1), 3));
        _assertOrderRefused(order, expected);
        assertTrue(passes.isNonceUsed(VAULT, 700));
        assertFalse(passes.isNonceUsed(VAULT, 699));
    }

    function test_onlyTheSignerCancelsItsNonce() public {
        vm.prank(STRANGER);
        passes.cancelNonce(1);
        _submit(_order(_fromList(1), 1));

        vm.expectEmit(address(passes));
        emit IPassEvents.NonceCancelled(VAULT, 2);
        vm.prank(VAULT);
        passes.cancelNonce(2);
        _assertOrderRefused(_order(_fromList(1), 2), abi.encodeWithSelector(Errors.NonceIsUsed.selector, VAULT, 2));
    }

    function test_theSubmitterChangesNothingThatWasSigned() public {
        for (uint256 field; field < 6; ++field) {
            SignedClaim memory order = _order(_fromGate(_ids(1)), 0);
            if (field == 0) order.claim.recipient = STRANGER;
            if (field == 1) order.claim.quantity = 2;
            if (field == 2) order.claim.stage = PUBLIC;
            if (field == 3) order.claim.tokenIds = _ids(2);
            if (field == 4) ++order.nonce;
            if (field == 5) ++order.deadline;
            _assertNotSignedBy(VAULT, order);
        }
    }

    function test_anOrderSpendsOnlyThePassThatItNames() public {
        SignedClaim memory order = _order(_fromList(1), _chain(_pass()), 0);
        Pass memory other = _pass();
        other.salt = 1;
        order.passes = _chain(other);
        _assertNotSignedBy(HOT, order);
        order.passes = new SignedPass[](0);
        _assertNotSignedBy(VAULT, order);
    }

    /// @dev `HOT` is the link's throwaway key, `OTHER_HOT` the friend and `OTHER_VAULT` the watcher.
    function test_aWatcherCannotRedirectAnInvitation() public {
        Pass memory invitation = _pass();
        (invitation.holderChoosesRecipient, invitation.maxUses) = (true, 1);
        SignedPass[] memory chain = _chain(invitation);

        SignedClaim memory copy = _order(_fromListTo(OTHER_HOT), chain, 0);
        copy.claim.recipient = OTHER_VAULT;
        _assertNotSignedBy(HOT, copy);
        copy.signature = _sign(OTHER_VAULT, _hash(copy));
        _assertNotSignedBy(HOT, copy);
        (, bytes memory answer) = _tryPass(OTHER_VAULT, PRICE, copy.claim, chain);
        assertEq(answer, abi.encodeWithSelector(Errors.NotThePassHolder.selector, OTHER_VAULT, HOT));

        _submit(_order(_fromListTo(OTHER_HOT), chain, 0));
        assertEq(_nft().balanceOf(OTHER_HOT), 1);
    }

    function test_onlyTheDropSpendsPassesAndNonces() public {
        (SignedPass[] memory chain, SignedClaim[] memory orders) = (_chain(_pass()), _batch(_order(_fromList(1), 0)));
        bytes memory expected = abi.encodeWithSelector(Errors.NotTheDrop.selector, address(this));
        Passes part = Passes(factory.passes());
        vm.expectRevert(expected);
        part.claimWithPass(_fromList(1), chain);
        vm.expectRevert(expected);
        part.claimSigned(orders);

        // At `passes()` these are the drop's own functions, which spend nothing without a claim.
        vm.expectRevert(abi.encodeWithSelector(Errors.NotThePassHolder.selector, this, HOT));
        passes.claimWithPass(_fromList(1), chain);
        vm.expectRevert(abi.encodeWithSelector(Errors.WrongPayment.selector, 0, PRICE));
        passes.claimSigned(orders);
    }

    function _assertNotSignedBy(address signer, SignedClaim memory order) private {
        _assertOrderRefused(order, abi.encodeWithSelector(Errors.InvalidSignature.selector, signer, _hash(order)));
    }
}
