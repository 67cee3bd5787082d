// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Clones} from "@openzeppelin/contracts/proxy/Clones.sol";
import {ERC20Drop} from "../src/ERC20Drop.sol";
import {DropSettings} from "../src/Types.sol";
import {Base} from "./Base.sol";
import {GuardedToken} from "./mocks/GuardedToken.sol";

/// @dev The token is behind a proxy, which hands a failed write on as a plain revert.
contract MintRightTest is Base {
    GuardedToken private token;

    function _deployDrop(DropSettings memory) internal override {
        token = GuardedToken(Clones.clone(_deploy(type(GuardedToken).name, "")));
        _deployFreeTokenDrop(address(token), true);
    }

    function test_everyCheckNoticesAMissingRight() public {
        token.allow(STRANGER, VAULT);
        _assertMintRefused(_allowlist(VAULT, VAULT, 1));
        _assertMintRefused(_gated(VAULT, _ids(1)));
        _assertMintRefused(_public(VAULT, 1));
    }

    function test_theTokenIsAskedAboutTheRealRecipient() public {
        token.allow(address(drop), VAULT);
        _delegate(VAULT, HOT);
        _claim(_allowlist(HOT, VAULT, 2));
        _claim(_gated(HOT, _ids(1, 2)));
        _claim(_public(VAULT, 2));
        assertEq(token.balanceOf(VAULT), 6);
        (bool allowed,,) = _check(_allowlist(VAULT, address(0), 1));
        assertTrue(allowed);
        _assertMintRefused(_to(STRANGER, _gated(VAULT, _ids(3))));
        _assertMintRefused(_to(STRANGER, _allowlist(VAULT, VAULT, 1)));
    }

    function test_tooLittleGasIsNotTakenForARefusal() public {
        token.allow(address(drop), VAULT);
        for (uint256 gas = 60_000; gas < 500_000; gas += 20_000) {
            try drop.checkPublic{gas: gas}(VAULT, PUBLIC, 1) returns (bool allowed, string memory, bytes memory) {
                assertTrue(allowed);
            } catch {
                assertLt(gas, 300_000);
            }
        }
    }

    function _assertMintRefused(Request memory request) private {
        (bool allowed, string memory reason, bytes memory details) = _check(request);
        assertFalse(allowed);
        assertEq(reason, "MintRefused");
        assertEq(details, abi.encodeWithSelector(ERC20Drop.MintRefused.selector, token));
    }
}
