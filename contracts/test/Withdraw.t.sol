// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../src/Errors.sol" as Errors;
import {DropSettings, Payee} from "../src/Types.sol";
import {IDropEvents} from "../src/interfaces/IDropEvents.sol";
import {PracticeToken} from "../src/helpers/PracticeToken.sol";
import {Base} from "./Base.sol";
import {Bookkeeper} from "./mocks/Bookkeeper.sol";
import {GasBurner} from "./mocks/GasBurner.sol";
import {OwedReader} from "./mocks/OwedReader.sol";
import {Wallet} from "./mocks/Wallet.sol";

contract WithdrawTest is Base {
    address private constant ARTIST = address(0xF001);
    address private constant STUDIO = address(0xF002);

    function test_withoutPayeesTheOwnerOfTheDayGetsAll() public {
        _claim(_public(HOT, 2));
        vm.prank(OWNER);
        drop.transferOwnership(VAULT);
        vm.startPrank(VAULT);
        drop.acceptOwnership();
        vm.expectEmit(address(drop));
        emit IDropEvents.Withdrawn(VAULT, VAULT, 2 * PRICE);
        drop.withdraw();
        assertEq(VAULT.balance, 2 * PRICE);
        assertEq(_office().totalWithdrawn(), 2 * PRICE);
    }

    function test_pauseDoesNotStopAWithdrawal() public {
        _claim(_public(HOT, 1));
        vm.prank(OWNER);
        drop.setPaused(true);
        _withdraw();
        assertEq(OWNER.balance, PRICE);
    }

    function testFuzz_sharesHoldWhateverTheOrderOfWithdrawals(uint96 first, uint96 second) public {
        _split(ARTIST);
        vm.deal(address(drop), first);
        vm.prank(ARTIST);
        drop.withdrawShare(ARTIST);
        vm.deal(address(drop), address(drop).balance + second);
        _withdraw();
        _withdraw();
        uint256 total = uint256(first) + second;
        assertEq(ARTIST.balance, total * 7 / 10);
        assertEq(STUDIO.balance, total * 3 / 10);
        assertEq(_office().totalWithdrawn() + drop.proceeds(), total);
    }

    function test_payeeThatRejectsCoinBlocksNobody() public {
        // A wallet has no way to receive a plain transfer.
        _assertSkipped(_deploy(type(Wallet).name, ""));
    }

    function test_payeeThatBurnsGasBlocksNobody() public {
        _assertSkipped(_deploy(type(GasBurner).name, ""));
    }

    function test_anyonePaysAPayeeThatNeedsMuchGas() public {
        address payee = _deploy(type(Bookkeeper).name, abi.encode(6));
        _split(payee);
        vm.deal(address(drop), 100);
        _withdraw();
        assertEq(_office().owed(payee), 70);

        vm.expectEmit(address(drop));
        emit IDropEvents.Withdrawn(payee, payee, 70);
        vm.prank(STRANGER);
        drop.withdrawFor(payee);
        drop.withdrawFor(payee);
        assertEq(payee.balance, 70);
        assertEq(_office().totalWithdrawn(), 100);
    }

    function test_withdrawForPaysOnlyAPayeeThatAccepts() public {
        address payee = _deploy(type(Wallet).name, "");
        _split(payee);
        vm.deal(address(drop), 100);
        vm.expectRevert(abi.encodeWithSelector(Errors.NotAPayee.selector, OWNER));
        drop.withdrawFor(OWNER);
        vm.expectRevert(abi.encodeWithSelector(Errors.WithdrawalRefused.selector, payee, 70));
        drop.withdrawFor(payee);
    }

    function test_owedIsRightDuringAPayout() public {
        OwedReader payee = OwedReader(payable(_deploy(type(OwedReader).name, abi.encode(STUDIO))));
        _split(address(payee));
        vm.deal(address(drop), 100);
        _withdraw();
        assertEq(payee.seen(), keccak256(abi.encode(0, 30)));
        vm.deal(address(drop), 200);
        drop.withdrawFor(address(payee));
        assertEq(payee.seen(), keccak256(abi.encode(0, 60)));
    }

    function test_currencyIsSplitToo() public {
        PracticeToken token = PracticeToken(_deploy("PracticeToken", ""));
        DropSettings memory settings = _payees(Payee(ARTIST, 7000), Payee(STUDIO, 3000));
        settings.currency = address(token);
        _deployDrop(settings);
        token.mint(address(drop), 100);
        _withdraw();
        assertEq(token.balanceOf(ARTIST), 70);
        assertEq(token.balanceOf(STUDIO), 30);
        assertEq(abi.encode(_office().payees()), abi.encode(settings.payees));
    }

    function test_ownerWithoutAShareIsOwedNothing() public {
        _split(ARTIST);
        _claim(_public(HOT, 1));
        assertEq(_office().owed(OWNER), 0);
        vm.expectRevert(abi.encodeWithSelector(Errors.NotAPayee.selector, OWNER));
        vm.prank(OWNER);
        drop.withdrawShare(OWNER);
    }

    function test_shareIsNotSentToZero() public {
        _split(ARTIST);
        vm.expectRevert(abi.encodeWithSelector(Errors.InvalidRecipient.selector, 0));
        vm.prank(ARTIST);
        drop.withdrawShare(address(0));
    }

    function test_refusesBadPayees() public {
        Payee memory artist = Payee(ARTIST, 5000);
        _assertDeployReverts(
            _payees(artist, Payee(address(0), 5000)), abi.encodeWithSelector(Errors.InvalidPayee.selector, 0)
        );
        _assertDeployReverts(
            _payees(artist, Payee(STUDIO, 0)), abi.encodeWithSelector(Errors.InvalidPayee.selector, STUDIO)
        );
        _assertDeployReverts(_payees(artist, artist), abi.encodeWithSelector(Errors.InvalidPayee.selector, ARTIST));
        _assertDeployReverts(
            _payees(artist, Payee(STUDIO, 4999)), abi.encodeWithSelector(Errors.InvalidShares.selector, 9999)
        );
        _assertDeployReverts(
            _payees(artist, Payee(STUDIO, 5001)), abi.encodeWithSelector(Errors.InvalidShares.selector, 10_001)
        );
    }

    function _assertSkipped(address payee) private {
        _split(payee);
        vm.deal(address(drop), 100);
        vm.expectEmit(address(drop));
        emit IDropEvents.WithdrawalSkipped(payee, 70);
        vm.prank(OWNER);
        drop.withdraw{gas: 400_000}();
        assertEq(STUDIO.balance, 30);
        assertEq(_office().owed(payee), 70);

        vm.startPrank(payee);
        vm.expectRevert(abi.encodeWithSelector(Errors.WithdrawalRefused.selector, payee, 70));
        drop.withdrawShare{gas: 1_000_000}(payee);
        drop.withdrawShare(STRANGER);
        assertEq(STRANGER.balance, 70);
        assertEq(_office().owed(payee), 0);
    }

    function _withdraw() private {
        vm.prank(OWNER);
        drop.withdraw();
    }

    function _split(address first) private {
        _deployDrop(_payees(Payee(first, 7000), Payee(STUDIO, 3000)));
    }

    function _payees(Payee memory first, Payee memory second) private view returns (DropSettings memory settings) {
        settings = _settings();
        settings.payees = new Payee[](2);
        (settings.payees[0], settings.payees[1]) = (first, second);
    }
}
