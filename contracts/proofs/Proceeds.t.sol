// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Payee} from "../src/Types.sol";
import {DropProof} from "./support/DropProof.sol";
import {Erc1155Kind, Erc721Kind} from "./support/Kinds.sol";
import {both, either, grewBy, implies} from "./support/Logic.sol";
import {Pins} from "./support/OpenClone.sol";

abstract contract ProceedsProof is DropProof {
    Payee[2] private payees;

    function setUp() public {
        Pins memory pins = _usualPins();
        // forge-lint: disable-next-line(unsafe-typecast) it has 16 bits
        uint16 share = uint16(SVM.createUint(16, "share"));
        VM.assume(both(share > 0, share < 10_000));
        pins.payees = new Payee[](2);
        pins.payees[0] = payees[0] = Payee(address(0xA11CE), share);
        pins.payees[1] = payees[1] = Payee(address(0xB0B), 10_000 - share);
        _deploy(pins);
    }

    /// @dev Money leaves only as it is booked to a payee, and a payee's book stops at its share of all that came in.
    function check_noPayeeGetsMoreThanItsShare(uint8 way, address caller, address named) public {
        VM.assume(named.code.length == 0);
        (uint256[2] memory had, uint256 totalBefore) = _books();
        (uint256 heldBefore, uint256 firstHeld) = (drop.proceeds(), _moneyOf(payees[0].account));
        _callAs(caller);
        if (way == 0) drop.withdraw();
        else if (way == 1) drop.withdrawShare(named);
        else drop.withdrawFor(named);

        (uint256[2] memory has, uint256 total) = _books();
        unchecked {
            uint256 paid = has[0] - had[0] + has[1] - had[1];
            assert(both(grewBy(totalBefore, total, paid), grewBy(drop.proceeds(), heldBefore, paid)));
            // Only a payee itself can send its share elsewhere.
            bool hasArrived = grewBy(firstHeld, _moneyOf(payees[0].account), has[0] - had[0]);
            assert(implies(both(way != 1, caller != payees[0].account), hasArrived));
            for (uint256 i; i < 2; ++i) {
                uint256 share = (heldBefore + totalBefore) * payees[i].share / 10_000;
                assert(either(has[i] == had[i], has[i] == share));
                assert(implies(both(way == 1, has[i] != had[i]), caller == payees[i].account));
            }
        }
    }

    function _books() private view returns (uint256[2] memory each, uint256 total) {
        (each[0],) = clone.peekWithdrawn(payees[0].account);
        (each[1], total) = clone.peekWithdrawn(payees[1].account);
    }
}

contract CoinProceeds is ProceedsProof, Erc721Kind {}

contract CurrencyProceeds is ProceedsProof, Erc1155Kind {}
