// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {ERC1155Drop} from "../src/ERC1155Drop.sol";
import {ERC20Drop} from "../src/ERC20Drop.sol";
import {Claim, DropSettings, Payee} from "../src/Types.sol";
import {PracticeToken} from "../src/helpers/PracticeToken.sol";
import {SignedClaim, SignedPass} from "../src/passes/SignedTypes.sol";
import {Base} from "./Base.sol";
import {HoldingRule} from "./mocks/HoldingRule.sol";
import {Reenterer} from "./mocks/Reenterer.sol";
import {ReenteringToken} from "./mocks/ReenteringToken.sol";

contract ReentrancyTest is Base {
    Reenterer private reenterer;

    function setUp() public override {
        super.setUp();
        reenterer = Reenterer(payable(_deploy(type(Reenterer).name, "")));
    }

    function test_receiverCannotEnterAgain() public {
        _deployCollection("ERC1155Drop", _settings());
        bytes[] memory calls = _guardedCalls(abi.encodeCall(ERC1155Drop.mintReserve, (HOT, 1, 1)));
        for (uint256 i; i < calls.length; ++i) {
            reenterer.arm(address(drop), calls[i]);
            _claim(_to(address(reenterer), _public(vm.addr(i + 1), 1)));
            _assertTurnedAway();
        }
        assertEq(drop.totalDelivered(), calls.length);
    }

    function test_ruleCannotEnterAgain() public {
        _deployCollection("ERC1155Drop", _settings());
        reenterer = Reenterer(payable(_deploy(type(HoldingRule).name, "")));
        _addRuleStage(address(reenterer), abi.encode(1, PRICE, PRICE));
        bytes[] memory calls = _guardedCalls(abi.encodeCall(ERC1155Drop.mintReserve, (HOT, 1, 1)));
        for (uint256 i; i < calls.length; ++i) {
            reenterer.arm(address(drop), calls[i]);
            _claim(_byRule(vm.addr(i + 1), address(0), 1));
            _assertTurnedAway();
        }
    }

    function test_claimedTokenCannotEnterAgain() public {
        address token = _deploy(type(ReenteringToken).name, abi.encode(reenterer));
        _deployFreeTokenDrop(token, true);
        reenterer.arm(address(drop), abi.encodeCall(ERC20Drop.reclaim, (HOT)));
        _claim(_public(HOT, 1));
        _assertTurnedAway();
    }

    /// @dev Otherwise the inner payment would count towards the outer one.
    function test_currencyCannotEnterAgain() public {
        PracticeToken token = PracticeToken(_deploy(type(ReenteringToken).name, abi.encode(reenterer)));
        DropSettings memory settings = _settings();
        settings.currency = address(token);
        _deployDrop(settings);
        token.mint(HOT, PRICE);
        vm.prank(HOT);
        token.approve(address(drop), PRICE);

        reenterer.arm(address(drop), _encode(_public(HOT, 1)));
        _claim(_withValue(0, _public(HOT, 1)));
        _assertTurnedAway();
        assertEq(drop.proceeds(), PRICE);
    }

    function test_payeeCannotWithdrawTwice() public {
        DropSettings memory settings = _settings();
        settings.payees = new Payee[](2);
        (settings.payees[0], settings.payees[1]) = (Payee(address(reenterer), 5000), Payee(STRANGER, 5000));
        _deployDrop(settings);
        vm.deal(address(drop), 100);

        reenterer.arm(address(drop), abi.encodeCall(drop.withdrawShare, (HOT)));
        vm.prank(address(reenterer));
        drop.withdrawShare(address(reenterer));
        _assertTurnedAway();
        assertEq(drop.proceeds(), 50);
    }

    function _guardedCalls(bytes memory ownCall) private view returns (bytes[] memory calls) {
        calls = new bytes[](12);
        calls[0] = _encode(_allowlist(VAULT, VAULT, 1));
        calls[1] = _encode(_gated(VAULT, _ids(1)));
        calls[2] = _encode(_public(VAULT, 1));
        calls[3] = abi.encodeCall(drop.claimMany, (new Claim[](0)));
        calls[4] = abi.encodeCall(drop.withdraw, ());
        calls[5] = abi.encodeCall(drop.withdrawShare, (HOT));
        calls[6] = abi.encodeCall(drop.claimWithPass, (_public(VAULT, 1).claim, new SignedPass[](0)));
        calls[7] = abi.encodeCall(drop.claimSigned, (new SignedClaim[](0)));
        calls[8] = _encode(_byRule(VAULT, VAULT, 1));
        calls[9] = abi.encodeCall(drop.withdrawFor, (HOT));
        calls[10] = abi.encodeCall(drop.payIn, (0));
        calls[11] = ownCall;
    }

    function _assertTurnedAway() private {
        assertEq(
            reenterer.answer(), abi.encodeWithSelector(ReentrancyGuardTransient.ReentrancyGuardReentrantCall.selector)
        );
    }
}
