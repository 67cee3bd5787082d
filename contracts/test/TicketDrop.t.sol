// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Drop} from "../src/Drop.sol";
import "../src/Errors.sol" as Errors;
import {DropSettings} from "../src/Types.sol";
import {TicketDrop} from "../src/examples/TicketDrop.sol";
import {Base} from "./Base.sol";

contract TicketDropTest is Base {
    function _deployDrop(DropSettings memory settings) internal override {
        drop = Drop(_deploy("TicketDrop", abi.encode(settings)));
    }

    function test_newKindInheritsTheRules() public {
        _assertRefused(
            _allowlist(HOT, VAULT, 1),
            "NotDelegated",
            abi.encodeWithSelector(Errors.NotDelegated.selector, HOT, VAULT, drop)
        );
        _delegate(VAULT, HOT);
        _claim(_allowlist(HOT, VAULT, 3));
        _claim(_gated(HOT, _ids(1)));
        _assertRefused(
            _allowlist(HOT, VAULT, 1),
            "QuotaExceeded",
            abi.encodeWithSelector(Errors.QuotaExceeded.selector, VAULT, 1, 0)
        );
        assertEq(TicketDrop(address(drop)).tickets(VAULT), 4);
        assertEq(drop.proceeds(), 4 * PRICE);
    }
}
