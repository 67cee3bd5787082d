// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../src/Errors.sol" as Errors;
import {DropSettings, Stage} from "../src/Types.sol";
import {IDrop} from "../src/interfaces/IDrop.sol";
import {Base} from "./Base.sol";
import {BurnableGate} from "./mocks/BurnableGate.sol";
import {RevertingGate} from "./mocks/RevertingGate.sol";

contract ClaimGatedTest is Base {
    function test_holderClaimsForItsTokens() public {
        vm.expectEmit(address(drop));
        emit IDrop.GateTokensUsed(GATED, _ids(1, 3));
        vm.expectEmit(address(drop));
        emit IDrop.Claimed(GATED, VAULT, VAULT, VAULT, 2, 2 * PRICE);
        _claim(_gated(VAULT, _ids(1, 3)));
        assertEq(_nft().balanceOf(VAULT), 2);
        assertTrue(drop.isGateTokenUsed(GATED, 3));
        assertFalse(drop.isGateTokenUsed(GATED, 2));
    }

    function test_usedGateTokenStaysUsedAfterATransfer() public {
        _claim(_gated(VAULT, _ids(1)));
        _moveGateToken(1, STRANGER);
        _assertRefused(
            _gated(STRANGER, _ids(1)), "GateTokenUsed", abi.encodeWithSelector(Errors.GateTokenUsed.selector, GATED, 1)
        );
    }

    function test_entitlementFollowsAnUnusedGateToken() public {
        _delegate(VAULT, HOT);
        _moveGateToken(1, STRANGER);
        _assertRefused(
            _gated(HOT, _ids(1)),
            "GateTokenNotDelegated",
            abi.encodeWithSelector(Errors.GateTokenNotDelegated.selector, HOT, STRANGER, 1)
        );
        _claim(_gated(STRANGER, _ids(1)));
        assertEq(_nft().ownerOf(1), STRANGER);
    }

    function test_oneCallHoldsIdsOfSeveralVaults() public {
        _delegate(VAULT, HOT);
        _delegate(OTHER_VAULT, HOT);
        uint256[] memory ids = new uint256[](4);
        (ids[0], ids[1], ids[2], ids[3]) = (1, 2, 4, 3);
        _claim(_gated(HOT, ids));
        assertEq(_nft().balanceOf(VAULT), 3);
        assertEq(_nft().ownerOf(3), OTHER_VAULT);
        assertEq(drop.proceeds(), 4 * PRICE);
    }

    function test_oneUndelegatedIdRefusesTheWholeCall() public {
        _delegate(VAULT, HOT);
        _assertRefused(
            _gated(HOT, _ids(1, 4)),
            "GateTokenNotDelegated",
            abi.encodeWithSelector(Errors.GateTokenNotDelegated.selector, HOT, OTHER_VAULT, 4)
        );
    }

    function test_delegateCannotRedirectTokens() public {
        _delegate(VAULT, HOT);
        _assertRefused(
            _to(HOT, _gated(HOT, _ids(1))),
            "RecipientNotAllowed",
            abi.encodeWithSelector(Errors.RecipientNotAllowed.selector, VAULT, HOT)
        );
    }

    function test_ownGateTokenDoesNotOpenTheWayForADelegatedOne() public {
        _delegate(OTHER_VAULT, VAULT);
        _assertRefused(
            _to(VAULT, _gated(VAULT, _ids(1, 4))),
            "RecipientNotAllowed",
            abi.encodeWithSelector(Errors.RecipientNotAllowed.selector, OTHER_VAULT, VAULT)
        );
    }

    function test_refusesARepeatedId() public {
        _assertRefused(
            _gated(VAULT, _ids(2, 2)), "GateTokenUsed", abi.encodeWithSelector(Errors.GateTokenUsed.selector, GATED, 2)
        );
    }

    function test_refusesNoIds() public {
        _assertRefused(
            _gated(VAULT, new uint256[](0)), "NothingToClaim", abi.encodeWithSelector(Errors.NothingToClaim.selector)
        );
    }

    function test_eachGateTokenYieldsTheStagesQuota() public {
        Stage memory stage = _stage(GATED);
        stage.quota = 4;
        _setStage(GATED, stage);
        _claim(_withValue(8 * PRICE, _gated(VAULT, _ids(1, 2))));
        assertEq(_nft().balanceOf(VAULT), 8);
    }

    function test_stagesUseGateTokensApart() public {
        _setStage(3, _stage(GATED));
        Request memory request = _gated(VAULT, _ids(1));
        _claim(request);
        request.claim.stage = 3;
        _claim(request);
        assertEq(_nft().balanceOf(VAULT), 2);
    }

    function testFuzz_anyIdIsUsedOnce(uint256 id) public {
        vm.assume(id > 6);
        gate.mint(VAULT, id, 1);
        _claim(_gated(VAULT, _ids(id)));
        assertFalse(drop.isGateTokenUsed(GATED, id ^ 1));
        _assertRefused(
            _gated(VAULT, _ids(id)), "GateTokenUsed", abi.encodeWithSelector(Errors.GateTokenUsed.selector, GATED, id)
        );
    }

    function test_refusesABurnedGateToken() public {
        BurnableGate burnable = BurnableGate(_gateOn(type(BurnableGate).name));
        burnable.mint(VAULT, 1, 1);
        burnable.burn(1);
        _assertRefused(
            _gated(VAULT, _ids(1)),
            "GateTokenMissing",
            abi.encodeWithSelector(Errors.GateTokenMissing.selector, burnable, 1)
        );
    }

    function test_gateTokenThatIsBurnedAndMintedAgainStaysUsed() public {
        BurnableGate burnable = BurnableGate(_gateOn(type(BurnableGate).name));
        burnable.mint(VAULT, 1, 1);
        _claim(_gated(VAULT, _ids(1)));
        burnable.burn(1);
        burnable.mint(VAULT, 1, 1);
        _assertRefused(
            _gated(VAULT, _ids(1)), "GateTokenUsed", abi.encodeWithSelector(Errors.GateTokenUsed.selector, GATED, 1)
        );
    }

    function test_revertingGateCollectionRefusesOnlyItsStage() public {
        address broken = _gateOn(type(RevertingGate).name);
        _assertRefused(
            _gated(VAULT, _ids(1)),
            "GateTokenMissing",
            abi.encodeWithSelector(Errors.GateTokenMissing.selector, broken, 1)
        );
        _claim(_public(VAULT, 1));
    }

    function test_refusesAGateTokenOwnedByZero() public {
        vm.mockCall(address(gate), abi.encodeCall(gate.ownerOf, (1)), abi.encode(address(0)));
        _assertRefused(
            _gated(VAULT, _ids(1)),
            "GateTokenMissing",
            abi.encodeWithSelector(Errors.GateTokenMissing.selector, gate, 1)
        );
    }

    function test_malformedOwnerIsAnUnexpectedRefusal() public {
        vm.mockCall(address(gate), abi.encodeCall(gate.ownerOf, (1)), hex"01");
        _assertRefused(_gated(VAULT, _ids(1)), "Unexpected", "");
    }

    function _gateOn(string memory name) private returns (address collection) {
        collection = _deploy(name, "");
        DropSettings memory settings = _settings();
        settings.stages[GATED].scope = collection;
        _deployDrop(settings);
    }
}
