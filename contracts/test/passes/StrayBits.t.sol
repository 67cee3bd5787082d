// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../../src/Errors.sol" as Errors;
import {Claim} from "../../src/Types.sol";
import {Pass} from "../../src/passes/TypedData.sol";
import {PassBase} from "../PassBase.sol";

/// @dev Addresses are read from calldata without a check of their upper 96 bits. Setting those must gain nobody anything.
contract StrayBitsTest is PassBase {
    function test_aClaimsVaultGetsNoSecondQuota() public {
        _redeem(_fromList(QUOTA - 1), _chain(_pass()));
        bytes memory data = _soil(_call(_fromList(1), _pass()), VAULT, 1);
        (bool ok,) = _send(HOT, PRICE, data);
        assertTrue(ok);
        assertEq(_nft().balanceOf(VAULT), QUOTA);
        _assertFails(HOT, data, abi.encodeWithSelector(Errors.QuotaExceeded.selector, VAULT, 1, 0));
    }

    function test_aBatchsVaultAndRecipientStillNeedTheVaultsConsent() public {
        Claim[] memory claims = new Claim[](1);
        claims[0] = _fromListTo(HOT);
        bytes memory data = _soil(_soil(abi.encodeCall(drop.claimMany, (claims)), VAULT, 1), HOT, 1);
        (bool ok,) = _send(HOT, PRICE, data);
        assertFalse(ok);
        _delegate(VAULT, HOT);
        _assertFails(HOT, data, abi.encodeWithSelector(Errors.RecipientNotAllowed.selector, VAULT, HOT));
    }

    function test_aClaimsRecipientIsStillHeldToThePass() public {
        (bool ok,) = _send(HOT, PRICE, _soil(_call(_fromListTo(STRANGER), _pass()), STRANGER, 1));
        assertFalse(ok);
        assertEq(drop.totalDelivered(), 0);
    }

    function test_theySpoilAPassesSignature() public {
        Pass memory pass = _pass();
        pass.recipient = STRANGER;
        bytes memory data = _call(_fromListTo(STRANGER), pass);
        bytes[3] memory soiled = [_soil(data, VAULT, 2), _soil(data, HOT, 1), _soil(data, STRANGER, 2)];
        for (uint256 i; i < soiled.length; ++i) {
            (bool ok, bytes memory answer) = _send(HOT, PRICE, soiled[i]);
            assertFalse(ok);
            // forge-lint: disable-next-line(unsafe-typecast) an error's first four bytes are its selector
            assertEq(bytes4(answer), Errors.InvalidSignature.selector);
        }
    }

    function _call(Claim memory claim, Pass memory pass) private view returns (bytes memory) {
        return abi.encodeCall(drop.claimWithPass, (claim, _chain(pass)));
    }

    function _assertFails(address caller, bytes memory data, bytes memory expected) private {
        (bool ok, bytes memory answer) = _send(caller, PRICE, data);
        assertFalse(ok);
        assertEq(answer, expected);
    }

    /// @dev A copy of the call, with the first byte set in the `nth` word that holds `account`.
    function _soil(bytes memory data, address account, uint256 nth) private pure returns (bytes memory soiled) {
        soiled = bytes.concat(data);
        for (uint256 start = 4; start < data.length; start += 32) {
            uint256 word;
            assembly {
                word := mload(add(add(data, 32), start))
            }
            if (word != uint160(account) || --nth != 0) continue;
            soiled[start] = 0xff;
            return soiled;
        }
        revert("the call does not hold that address");
    }
}
