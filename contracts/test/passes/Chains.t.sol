// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../../src/Errors.sol" as Errors;
import {IPassEvents} from "../../src/passes/IPassEvents.sol";
import {Passes} from "../../src/passes/Passes.sol";
import {SignedPass} from "../../src/passes/SignedTypes.sol";
import {Caveat, Pass} from "../../src/passes/TypedData.sol";
import {Cheats} from "../Cheats.sol";
import {PassBase} from "../PassBase.sol";

contract PassChainsTest is PassBase {
    Passes private passes;

    function setUp() public override {
        super.setUp();
        passes = drop.passes();
    }

    function test_passingOnNeedsLeave() public {
        _assertChildRefused(_pass(), Errors.PassCannotBePassedOn.selector, "");
        _redeem(_fromList(1), _chain(_root(), _child()));
        _assertPassRefused(
            _fromList(1),
            _extend(_chain(_root(), _child()), _below(_child(), OTHER_VAULT)),
            _error(Errors.PassCannotBePassedOn.selector, _child(), "")
        );
    }

    function test_aWiderChildIsHeldToItsParent() public {
        Pass memory root = _root();
        root.expiry = NOW;
        _assertChildRefused(root, Errors.PassExpired.selector, abi.encode(NOW));
        (root = _root()).notBefore = NOW + 1;
        _assertChildRefused(root, Errors.PassNotStarted.selector, abi.encode(NOW + 1));
        (root = _root()).stages = _ids(ALLOWLIST);
        _assertChildRefused(root, Errors.PassExcludesStage.selector, abi.encode(GATED));
        (root = _root()).maxQuantity = 1;
        _assertChildRefused(root, Errors.PassQuantityExceeded.selector, abi.encode(2, 1));
        (root = _root()).maxUses = 0;
        _assertChildRefused(root, Errors.PassUsedUp.selector, abi.encode(0));
        (root = _root()).recipient = STRANGER;
        _assertChildRefused(root, Errors.PassExcludesRecipient.selector, abi.encode(VAULT));
        (root = _root()).gateTokenIds = _ids(1);
        _assertChildRefused(root, Errors.PassExcludesGateToken.selector, abi.encode(2));
        (root = _root()).caveats = new Caveat[](1);
        _assertChildRefused(root, Errors.CaveatRefused.selector, abi.encode(0));
    }

    function test_aChildCannotGrantTheChoiceOfRecipient() public {
        Pass memory child = _child();
        child.holderChoosesRecipient = true;
        _assertPassRefused(
            _fromListTo(HOT),
            _chain(_root(), child),
            _error(Errors.PassExcludesRecipient.selector, _root(), abi.encode(HOT))
        );
    }

    function test_aNarrowerChildIsHeldToItself() public {
        Pass memory child = _child();
        child.maxQuantity = 1;
        _assertPassRefused(
            _fromList(2), _chain(_root(), child), _error(Errors.PassQuantityExceeded.selector, child, abi.encode(2, 1))
        );
    }

    function test_siblingsShareTheirParentsBudget() public {
        Pass memory root = _root();
        root.maxQuantity = 2;
        _redeem(_fromList(1), _chain(root, _below(root, OTHER_HOT)));
        _redeem(_fromList(1), _chain(root, _below(root, OTHER_VAULT)));
        _assertChildRefused(root, Errors.PassQuantityExceeded.selector, abi.encode(2, 0));
    }

    function test_aChainHasOneToFourLinks() public {
        SignedPass[] memory chain;
        _assertPassRefused(_fromList(1), chain, abi.encodeWithSelector(Errors.InvalidPassDepth.selector, 0, 4));
        Pass memory pass = _root();
        while (chain.length < passes.MAX_DEPTH()) {
            chain = _extend(chain, pass);
            pass = _below(pass, pass.delegate == HOT ? OTHER_HOT : HOT);
            pass.mayPassOn = true;
        }
        _redeem(_fromList(1), chain);
        _assertPassRefused(
            _fromList(1), _extend(chain, pass), abi.encodeWithSelector(Errors.InvalidPassDepth.selector, 5, 4)
        );
    }

    function test_aChildWorksOnlyBelowItsOwnParent() public {
        Pass memory other = _root();
        other.salt = 1;
        bytes memory expected = _error(Errors.PassOutOfChain.selector, _child(), "");
        _assertPassRefused(_fromList(1), _chain(other, _child()), expected);
        _assertPassRefused(_fromList(1), _chain(_child()), expected);
    }

    function test_onlyTheDelegateSignsTheNextLink() public {
        SignedPass[] memory chain = _chain(_root(), _child());
        chain[1].signature = _sign(OTHER_HOT, _hash(_child()));
        _assertPassRefused(
            _fromList(1), chain, abi.encodeWithSelector(Errors.InvalidSignature.selector, HOT, _hash(_child()))
        );
    }

    function test_revokingEndsAllBelowAndNothingElse() public {
        vm.expectEmit(address(passes));
        emit IPassEvents.PassRevoked(_hash(_root()), VAULT, VAULT);
        _revoke(VAULT, _list(_root()));
        _assertPassRefused(_fromList(1), _chain(_root()), _error(Errors.PassIsRevoked.selector, _root(), ""));
        _assertChildRefused(_root(), Errors.PassIsRevoked.selector, "");
        _redeem(_fromList(1), _chain(_pass()));
    }

    function test_theIssuerRevokesAChild() public {
        _revoke(HOT, _list(_root(), _child()));
        _assertOnlyTheChildEnded();
    }

    function test_theVaultRevokesAChild() public {
        _revoke(VAULT, _list(_child()));
        _assertOnlyTheChildEnded();
    }

    function test_aStrangerCannotMakeARevocationNameAVault() public {
        Pass memory forged = _root();
        forged.delegate = STRANGER;
        _assertRevocationNames(address(0), forged, _below(forged, HOT));
    }

    function test_aRevocationNamesOnlyTheVaultOfAUsedParent() public {
        _redeem(_fromList(1), _chain(_root()));
        _assertRevocationNames(VAULT, _root(), _child());
        Pass memory child = _child();
        child.vault = OTHER_VAULT;
        _assertRevocationNames(address(0), _root(), child);
    }

    function test_nobodyElseRevokes() public {
        _assertCannotRevoke(HOT, _list(_root()));
        _assertCannotRevoke(OTHER_HOT, _list(_root(), _child()));
        Pass memory forged = _root();
        forged.delegate = STRANGER;
        _assertCannotRevoke(STRANGER, _list(forged, _child()));
        _assertCannotRevoke(STRANGER, _list(forged, _root()));

        vm.expectRevert(abi.encodeWithSelector(Errors.InvalidPassDepth.selector, 0, 4));
        passes.revoke(new Pass[](0));
    }

    function test_theVaultRevokesAllAndStartsAfresh() public {
        vm.prank(VAULT);
        passes.revokeAll();
        _assertChildRefused(_root(), Errors.PassIsRevoked.selector, "");
        Pass memory fresh = _root();
        fresh.epoch = passes.epochOf(VAULT);
        _redeem(_fromList(1), _chain(fresh, _below(fresh, OTHER_HOT)));
    }

    function test_revokingAllWakesNoPassSignedForTheNextEpoch() public {
        Pass memory dormant = _pass();
        dormant.epoch = 1;
        bytes memory expected = _error(Errors.PassIsRevoked.selector, dormant, "");
        _assertPassRefused(_fromList(1), _chain(dormant), expected);
        vm.prank(VAULT);
        passes.revokeAll();
        _assertPassRefused(_fromList(1), _chain(dormant), expected);
    }

    function test_theStepIsNotFixedWhereBlocksHaveNoHash() public {
        Cheats(address(vm)).setBlockhash(block.number - 1, 0);
        assertEq(blockhash(block.number - 1), bytes32(0));
        uint256[2] memory steps;
        for (uint256 i; i < steps.length; ++i) {
            vm.warp(NOW + i);
            vm.prank(vm.addr(i + 1));
            passes.revokeAll{gas: 100_000}();
            steps[i] = passes.epochOf(vm.addr(i + 1));
            assertGt(steps[i], 1);
        }
        assertNotEq(steps[0], steps[1]);
    }

    function test_aDelegateRevokesAllThatItIssued() public {
        vm.prank(HOT);
        passes.revokeAll();
        _assertOnlyTheChildEnded();
    }

    function _root() private pure returns (Pass memory pass) {
        pass = _pass();
        pass.mayPassOn = true;
    }

    function _child() private pure returns (Pass memory) {
        return _below(_root(), OTHER_HOT);
    }

    function _list(Pass memory pass) private pure returns (Pass[] memory list) {
        list = new Pass[](1);
        list[0] = pass;
    }

    function _list(Pass memory parent, Pass memory child) private pure returns (Pass[] memory list) {
        list = new Pass[](2);
        (list[0], list[1]) = (parent, child);
    }

    function _revoke(address caller, Pass[] memory list) private {
        vm.prank(caller);
        passes.revoke(list);
    }

    function _assertRevocationNames(address vault, Pass memory parent, Pass memory child) private {
        vm.expectEmit(address(passes));
        emit IPassEvents.PassRevoked(_hash(child), vault, parent.delegate);
        _revoke(parent.delegate, _list(parent, child));
    }

    function _assertCannotRevoke(address caller, Pass[] memory list) private {
        vm.expectRevert(abi.encodeWithSelector(Errors.NotThePassIssuer.selector, caller, _hash(list[list.length - 1])));
        _revoke(caller, list);
    }

    /// @dev A child that allows the claim is refused on account of `root`.
    function _assertChildRefused(Pass memory root, bytes4 selector, bytes memory values) private {
        _assertPassRefused(_fromGate(_ids(1, 2)), _chain(root, _below(root, OTHER_HOT)), _error(selector, root, values));
    }

    function _assertOnlyTheChildEnded() private {
        _assertPassRefused(_fromList(1), _chain(_root(), _child()), _error(Errors.PassIsRevoked.selector, _child(), ""));
        _redeem(_fromList(1), _chain(_root()));
    }
}
