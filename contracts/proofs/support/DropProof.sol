// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Drop} from "../../src/Drop.sol";
import "../../src/State.sol" as State;
import {Passes} from "../../src/passes/Passes.sol";
import {Annex} from "../../src/shared/Annex.sol";
import {BackOffice} from "../../src/shared/BackOffice.sol";
import {TermsOffice} from "../../src/shared/TermsOffice.sol";
import {fitIn} from "./Logic.sol";
import {OpenClone, Pins} from "./OpenClone.sol";
import {AnyRegistry, AnyToken} from "./Outside.sol";
import {Proof} from "./Proof.sol";

/// @dev A clone of one kind of drop, in any state. Kinds.sol has the kinds.
abstract contract DropProof is Proof {
    AnyRegistry internal constant REGISTRY = AnyRegistry(State.USUAL_REGISTRY);
    /// @dev Halmos adds a call of this length with an unknown selector. The parts answer none but their own.
    uint256 private constant UNKNOWN_CALL_BYTES = 4 + 1024;

    uint8 internal constant ALL_TRAITS = type(uint8).max;
    /// @dev Locks.t.sol and Vesting.t.sol have the stages with these.
    uint8 internal constant TERMS = State.LOCKED | State.WHOLE | State.VESTS | State.BEHIND_OTHER_LOCKS;

    Drop internal drop;
    OpenClone internal clone;
    address internal passes;
    address internal annex;
    address internal backOffice;
    address internal currency;

    function _kind() internal pure virtual returns (string memory);

    function _createClone(Pins memory pins) internal virtual returns (OpenClone);

    /// @dev What an account has of the token that a stage delivers.
    function _balanceOf(address account, uint256 stage) internal view virtual returns (uint256);

    /// @dev What the kind needs assumed of an account that is given tokens.
    function _assumeReceives(address account) internal view virtual;

    /// @dev `wanted`, or a fixed quantity where delivering is a loop.
    function _deliverable(uint256 wanted) internal pure virtual returns (uint256);

    function _deploy(Pins memory pins) internal {
        _start();
        VM.etch(address(REGISTRY), type(AnyRegistry).runtimeCode);
        _inAnyState(address(REGISTRY));
        passes = _create(type(Passes).name, "");
        annex = _create(type(Annex).name, abi.encode(passes));
        backOffice = _create(type(BackOffice).name, abi.encode(passes, annex));
        clone = _createClone(pins);
        drop = Drop(_inAnyState(address(clone)));
        currency = drop.currency();
        VM.deal(address(drop), SVM.createUint(96, "balance"));

        clone.pinFlags(State.OTHER_REGISTRY | State.OTHER_RIGHTS, 0);
        clone.pinFlags(State.HAS_CURRENCY, currency == address(0) ? 0 : State.HAS_CURRENCY);
        clone.pinFlags(State.HAS_LOCKS, pins.lockedStages.length == 0 ? 0 : State.HAS_LOCKS);
    }

    /// @dev Any number of stages, none of them locked, and no payees.
    function _usualPins() internal pure returns (Pins memory pins) {
        // forge-lint: disable-next-line(unsafe-typecast) it has 32 bits
        pins.stageCount = uint32(SVM.createUint(32, "stageCount"));
    }

    /// @dev Any function that may write, of the drop or of a part that it forwards to, with any arguments.
    function _anyCalldata() internal pure returns (bytes memory data) {
        uint256 part = SVM.createUint(2, "part");
        if (part == 0) data = SVM.createCalldata(_kind());
        else if (part == 1) data = SVM.createCalldata("BackOffice");
        else data = SVM.createCalldata(part == 2 ? "Annex" : "Passes");
        VM.assume(data.length != UNKNOWN_CALL_BYTES);
    }

    function _moneyOf(address account) internal view returns (uint256) {
        return currency == address(0) ? account.balance : AnyToken(currency).balanceOf(account);
    }

    /// @dev The next call comes from `caller`, which has the coin for it.
    function _callAs(address caller) internal {
        VM.assume(caller != address(drop));
        VM.deal(caller, type(uint96).max);
        VM.prank(caller);
    }

    /// @dev What is delivered and set aside is within the supply. It holds at creation, and the proofs show that it stays so.
    function _isWithinSupply() internal view returns (bool) {
        (, uint256 claimCeiling,) = clone.peekSupply();
        return fitIn(drop.totalDelivered(), TermsOffice(address(drop)).totalSetAside(), claimCeiling);
    }
}
