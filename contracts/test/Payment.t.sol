// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import "../src/Errors.sol" as Errors;
import {DropSettings} from "../src/Types.sol";
import {PracticeToken} from "../src/helpers/PracticeToken.sol";
import {Base} from "./Base.sol";
import {FalseReturnToken} from "./mocks/FalseReturnToken.sol";
import {FeeToken} from "./mocks/FeeToken.sol";
import {NoReturnToken} from "./mocks/NoReturnToken.sol";

contract PaymentTest is Base {
    PracticeToken private token;

    function testFuzz_coinPaymentIsExact(uint96 value) public {
        vm.assume(value != PRICE);
        bytes memory expected = abi.encodeWithSelector(Errors.WrongPayment.selector, value, PRICE);
        _assertReverts(_withValue(value, _allowlist(VAULT, VAULT, 1)), expected);
        _assertReverts(_withValue(value, _gated(VAULT, _ids(1))), expected);
        _assertReverts(_withValue(value, _public(VAULT, 1)), expected);
    }

    function test_freeClaimTakesNoCoin() public {
        _assertReverts(
            _withValue(1, _listOnly(ALLOWLIST, VAULT, 1, 0)), abi.encodeWithSelector(Errors.WrongPayment.selector, 1, 0)
        );
    }

    function test_delegatePaysTheCurrencyNotTheVault() public {
        _payIn("PracticeToken");
        token.mint(VAULT, 1 ether);
        vm.prank(VAULT);
        token.approve(address(drop), 1 ether);
        _delegate(VAULT, HOT);
        _claim(_withValue(0, _allowlist(HOT, VAULT, 2)));
        assertEq(token.balanceOf(HOT), 1 ether - 2 * PRICE);
        assertEq(token.balanceOf(VAULT), 1 ether);
        assertEq(drop.proceeds(), 2 * PRICE);
    }

    function test_currencyDropTakesNoCoin() public {
        _payIn("PracticeToken");
        _assertReverts(_public(HOT, 1), abi.encodeWithSelector(Errors.WrongPayment.selector, PRICE, 0));
    }

    function test_freeClaimCallsNoCurrency() public {
        _payIn(type(FalseReturnToken).name);
        FalseReturnToken(address(token)).refuseAll();
        _claim(_listOnly(ALLOWLIST, VAULT, 1, 0));
        assertEq(_nft().balanceOf(VAULT), 1);
    }

    function test_currencyThatReturnsNothingIsPaidAndWithdrawn() public {
        _payIn(type(NoReturnToken).name);
        _claim(_withValue(0, _public(HOT, 2)));
        vm.prank(OWNER);
        drop.withdraw();
        assertEq(token.balanceOf(OWNER), 2 * PRICE);
    }

    function test_currencyThatReturnsFalseIsNeitherPaidNorBooked() public {
        _payIn(type(FalseReturnToken).name);
        Request memory request = _withValue(0, _public(HOT, 1));
        _claim(request);
        FalseReturnToken(address(token)).refuseAll();
        _assertReverts(request, abi.encodeWithSelector(SafeERC20.SafeERC20FailedOperation.selector, token));
        vm.expectRevert(abi.encodeWithSelector(Errors.WithdrawalRefused.selector, OWNER, PRICE));
        vm.prank(OWNER);
        drop.withdraw();
    }

    function test_currencyThatTakesAFeeIsRefused() public {
        _payIn(type(FeeToken).name);
        _assertReverts(
            _withValue(0, _public(HOT, 1)),
            abi.encodeWithSelector(Errors.WrongAmountReceived.selector, PRICE * 99 / 100, PRICE)
        );
    }

    function test_currencyMustBeAContract() public {
        DropSettings memory settings = _settings();
        settings.currency = STRANGER;
        _assertDeployReverts(settings, abi.encodeWithSelector(Errors.NotAContract.selector, STRANGER));
    }

    function _payIn(string memory name) private {
        token = PracticeToken(_deploy(name, ""));
        DropSettings memory settings = _settings();
        settings.currency = address(token);
        _deployDrop(settings);
        token.mint(HOT, 1 ether);
        vm.prank(HOT);
        token.approve(address(drop), 1 ether);
    }
}
