// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Claim} from "../../src/Types.sol";
import {Pass} from "../../src/passes/TypedData.sol";
import {PassBase} from "../PassBase.sol";

/// @dev An address in calldata has unused bits, and setting them must gain nobody anything.
contract StrayBitsTest is PassBase {
    function test_aClaimsVaultGetsNoSecondQuota() public {
        _redeem(_fromList(QUOTA - 1), _chain(_pass()));
        bytes memory data = _soil(_call(_fromList(1), _pass()), VAULT, 1);
        _assertFails(HOT, data, "");
        assertEq(_nft().balanceOf(VAULT), QUOTA - 1);
    }

    function test_aBatchsVaultAndRecipientStillNeedTheVaultsConsent() public {
        Claim[] memory claims = new Claim[](1);
        claims[0] = _fromListTo(HOT);
        bytes memory data = _soil(_soil(abi.encodeCall(drop.claimMany, (claims)), VAULT, 1), HOT, 1);
        (bool ok,) = _send(HOT, PRICE, data);
        assertFalse(ok);
        _delegate(VAULT, HOT);
        _assertFails(HOT, data, "");
    }

    function test_aClaimsRecipientIsStillHeldToThePass() public {
        (bool ok,) = _send(HOT, PRICE, _soil(_call(_fromListTo(STRANGER), _pass()), STRANGER, 1));
        assertFalse(ok);
        assertEq(drop.totalDelivered(), 0);
    }

    function test_aPassWithThemHasNoHash_soItCannotBeSigned() public {
        bytes memory data = abi.encodeCall(drop.passes().hashOf, (_pass()));
        // Each address and flag, by its place in the struct, and the lowest byte that it does not use.
        uint8[2][5] memory fields = [[0, 11], [1, 11], [7, 11], [8, 30], [10, 30]];
        for (uint256 i; i < fields.length; ++i) {
            bytes memory soiled = bytes.concat(data);
            soiled[36 + 32 * uint256(fields[i][0]) + fields[i][1]] = 0x01;
            (bool ok,) = address(drop.passes()).staticcall(soiled);
            assertFalse(ok);
        }
        _assertFails(HOT, _soil(_call(_fromList(1), _pass()), HOT, 1), "");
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
