// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import "../../src/Errors.sol" as Errors;
import {Claim, DropSettings, Stage, StageKind} from "../../src/Types.sol";
import {MaxPerClaimEnforcer} from "../../src/examples/MaxPerClaimEnforcer.sol";
import {PracticeToken} from "../../src/helpers/PracticeToken.sol";
import {IDrop} from "../../src/interfaces/IDrop.sol";
import {ICaveatEnforcer} from "../../src/passes/ICaveatEnforcer.sol";
import {IPassEvents} from "../../src/passes/IPassEvents.sol";
import {Passes} from "../../src/passes/Passes.sol";
import {SignedPass} from "../../src/passes/SignedTypes.sol";
import {Caveat, Pass} from "../../src/passes/TypedData.sol";
import {PassBase} from "../PassBase.sol";
import {ReenteringToken} from "../mocks/ReenteringToken.sol";
import {Reenterer} from "../mocks/Reenterer.sol";
import {WritingEnforcer} from "../mocks/WritingEnforcer.sol";

contract PassBoundsTest is PassBase {
    function test_aClaimIsCountedAndNamesTheHolder() public {
        Passes passes = drop.passes();
        SignedPass[] memory chain = _chain(_pass());
        vm.expectEmit(address(passes));
        emit IPassEvents.PassUsed(_hash(_pass()));
        vm.expectEmit(address(drop));
        emit IDrop.Claimed(ALLOWLIST, VAULT, HOT, VAULT, 2, 2 * PRICE);
        _tryPass(HOT, 2 * PRICE, _fromList(2), chain);

        (uint256 quantity, uint256 uses, bool revoked) = passes.usageOf(passes.hashOf(_pass()));
        assertEq(abi.encode(quantity, uses, revoked), abi.encode(2, 1, false));
    }

    function test_onlyTheHolderRedeems() public {
        (, bytes memory answer) = _tryPass(STRANGER, PRICE, _fromList(1), _chain(_pass()));
        assertEq(answer, abi.encodeWithSelector(Errors.NotThePassHolder.selector, STRANGER, HOT));
    }

    function test_paymentIsExact() public {
        (, bytes memory answer) = _tryPass(HOT, PRICE - 1, _fromList(1), _chain(_pass()));
        assertEq(answer, abi.encodeWithSelector(Errors.WrongPayment.selector, PRICE - 1, PRICE));
    }

    function test_worksFromItsStartUntilJustBeforeItsExpiry() public {
        Pass memory pass = _pass();
        pass.notBefore = NOW + 1;
        _assertPassRefused(
            _fromList(1), _chain(pass), _error(Errors.PassNotStarted.selector, pass, abi.encode(NOW + 1))
        );
        vm.warp(NOW + 1);
        _redeem(_fromList(1), _chain(pass));
        vm.warp(EXPIRY - 1);
        _redeem(_fromList(1), _chain(pass));
        vm.warp(EXPIRY);
        (, bytes memory answer) = _tryPass(HOT, PRICE, _fromList(1), _chain(pass));
        assertEq(answer, _error(Errors.PassExpired.selector, pass, abi.encode(EXPIRY)));
    }

    function test_anExpiryIsRequired() public {
        Pass memory pass = _pass();
        pass.expiry = 0;
        _assertPassRefused(_fromList(1), _chain(pass), _error(Errors.PassExpired.selector, pass, abi.encode(0)));
    }

    function test_onlyInItsStages() public {
        Pass memory pass = _pass();
        pass.stages = _ids(GATED);
        _redeem(_fromGate(_ids(1)), _chain(pass));
        _assertPassRefused(_fromList(1), _chain(pass), _error(Errors.PassExcludesStage.selector, pass, abi.encode(0)));
        pass.stages = new uint256[](0);
        _assertPassRefused(_fromList(1), _chain(pass), _error(Errors.PassExcludesStage.selector, pass, abi.encode(0)));
    }

    function test_neverInAPublicStage() public {
        Pass memory pass = _pass();
        pass.stages = _ids(PUBLIC);
        Claim memory claim = _fromList(1);
        claim.stage = PUBLIC;
        _assertPassRefused(
            claim, _chain(pass), abi.encodeWithSelector(Errors.WrongStageKind.selector, PUBLIC, StageKind.Public)
        );
    }

    function test_neverInAPublicStage_evenInTheVaultsOwnHands() public {
        Pass memory pass = _pass();
        (pass.stages, pass.delegate) = (_ids(PUBLIC), VAULT);
        Claim memory claim = _fromList(1);
        claim.stage = PUBLIC;
        _assertPassRefused(
            claim, _chain(pass), abi.encodeWithSelector(Errors.WrongStageKind.selector, PUBLIC, StageKind.Public)
        );
    }

    function test_quantityIsSummedOverStages() public {
        Pass memory pass = _pass();
        pass.maxQuantity = 3;
        _redeem(_fromList(2), _chain(pass));
        _assertPassRefused(
            _fromGate(_ids(1, 2)), _chain(pass), _error(Errors.PassQuantityExceeded.selector, pass, abi.encode(2, 1))
        );
        _redeem(_fromGate(_ids(1)), _chain(pass));
    }

    function test_anUnlimitedQuantityCannotOverflowItsCounter() public {
        Pass memory pass = _pass();
        pass.maxQuantity = type(uint256).max;
        _redeem(_fromList(1), _chain(pass));
        Claim memory claim = _fromList(1);
        uint256 most = claim.quantity = type(uint208).max;
        (, bytes memory answer) = _tryPass(HOT, 0, claim, _chain(pass));
        assertEq(answer, _error(Errors.PassQuantityExceeded.selector, pass, abi.encode(most, most - 1)));
    }

    function test_usesRunOut() public {
        Pass memory pass = _pass();
        pass.maxUses = 2;
        _redeem(_fromList(1), _chain(pass));
        _submit(_order(_fromList(1), _chain(pass), 0));
        _assertPassRefused(_fromList(1), _chain(pass), _error(Errors.PassUsedUp.selector, pass, abi.encode(2)));
    }

    function test_tokensGoToTheVaultEvenWhereDelegatesMayChoose() public {
        Stage memory stage = _stage(ALLOWLIST);
        stage.deliverToAnyone = true;
        _setStage(ALLOWLIST, stage);
        _assertRecipientRefused(_pass(), HOT, HOT);
        _redeem(_fromListTo(VAULT), _chain(_pass()));
        assertEq(_nft().balanceOf(VAULT), 1);
    }

    function test_aFixedRecipientIsTheOnlyOne() public {
        Pass memory pass = _pass();
        pass.recipient = STRANGER;
        _assertRecipientRefused(pass, HOT, HOT);
        _assertRecipientRefused(pass, address(0), VAULT);
        _redeem(_fromListTo(STRANGER), _chain(pass));
        assertEq(_nft().balanceOf(STRANGER), 1);
    }

    function test_theHolderChoosesIfTheVaultSignedThat() public {
        Pass memory pass = _pass();
        pass.holderChoosesRecipient = true;
        _redeem(_fromListTo(STRANGER), _chain(pass));
        Claim memory claim = _fromGate(_ids(1));
        claim.recipient = STRANGER;
        _redeem(claim, _chain(pass));
        assertEq(_nft().balanceOf(STRANGER), 2);
    }

    function test_onlyItsGateTokens() public {
        Pass memory pass = _pass();
        pass.gateTokenIds = _ids(1, 3);
        _assertPassRefused(
            _fromGate(_ids(1, 2)), _chain(pass), _error(Errors.PassExcludesGateToken.selector, pass, abi.encode(2))
        );
        _redeem(_fromGate(_ids(3, 1)), _chain(pass));
    }

    function test_aGatedClaimCannotUnderstateItsQuantity() public {
        Stage memory stage = _stage(GATED);
        stage.quota = 2;
        _setStage(GATED, stage);
        Claim memory claim = _fromGate(_ids(1, 2));
        _assertPassRefused(claim, _chain(_pass()), abi.encodeWithSelector(Errors.WrongQuantity.selector, 2, 4));
        claim.quantity = 4;
        _redeem(claim, _chain(_pass()));
    }

    function test_gateTokensDelegatedToTheVaultAreOutOfReach() public {
        _delegate(OTHER_VAULT, VAULT);
        bytes memory expected = abi.encodeWithSelector(Errors.GateTokenNotInVault.selector, VAULT, OTHER_VAULT);
        _assertPassRefused(_fromGate(_ids(4)), _chain(_pass()), expected);
        _assertPassRefused(_fromGate(_ids(1, 4)), _chain(_pass()), expected);
        _assertOrderRefused(_order(_fromGate(_ids(4)), 0), expected);
    }

    function test_anotherVaultsQuotaIsOutOfReach() public {
        _delegate(OTHER_VAULT, VAULT);
        Claim memory claim = _allowlist(HOT, OTHER_VAULT, 1).claim;
        _assertPassRefused(claim, _chain(_pass()), _error(Errors.PassOutOfChain.selector, _pass(), ""));
    }

    function test_everyCaveatMustAllow() public {
        address enforcer = _deploy(type(MaxPerClaimEnforcer).name, "");
        Pass memory pass = _pass();
        pass.caveats = new Caveat[](2);
        (pass.caveats[0], pass.caveats[1]) = (Caveat(enforcer, abi.encode(3)), Caveat(enforcer, abi.encode(2)));
        _assertPassRefused(
            _fromList(3), _chain(pass), _error(Errors.CaveatRefused.selector, pass, abi.encode(enforcer))
        );
        _redeem(_fromList(2), _chain(pass));
    }

    function test_anEnforcerIsToldTheLastHolder() public {
        address enforcer = _deploy(type(MaxPerClaimEnforcer).name, "");
        Pass memory pass = _withCaveat(enforcer, abi.encode(1));
        pass.mayPassOn = true;
        vm.expectCall(enforcer, abi.encodeCall(ICaveatEnforcer.allows, (abi.encode(1), OTHER_HOT, _fromList(1))));
        _redeem(_fromList(1), _chain(pass, _below(pass, OTHER_HOT)));
    }

    function test_anEnforcerThatRevertsHasNoCodeOrWritesRefuses() public {
        // The example reverts on empty terms, and the precompile at 4 echoes its input.
        address[4] memory enforcers = [
            _deploy(type(MaxPerClaimEnforcer).name, ""), STRANGER, address(4), _deploy(type(WritingEnforcer).name, "")
        ];
        for (uint256 i; i < enforcers.length; ++i) {
            Pass memory pass = _withCaveat(enforcers[i], "");
            (, bytes memory answer) = _tryPass(HOT, PRICE, _fromList(1), _chain(pass));
            assertEq(answer, _error(Errors.CaveatRefused.selector, pass, abi.encode(enforcers[i])));
        }
    }

    function test_erc721SharesTheVaultsQuota() public {
        _assertSharesEntitlements();
        assertEq(_nft().balanceOf(VAULT), 6);
    }

    function test_erc1155SharesTheVaultsQuota() public {
        _deployCollection("ERC1155Drop", _settings());
        _assertSharesEntitlements();
        assertEq(IERC1155(address(drop)).balanceOf(VAULT, 0), 6);
    }

    function test_erc20SharesTheVaultsQuota() public {
        address token = _deploy(type(ReenteringToken).name, abi.encode(_deploy(type(Reenterer).name, "")));
        _deployFreeTokenDrop(token, true);
        _assertSharesEntitlements();
        assertEq(PracticeToken(token).balanceOf(VAULT), 6);
    }

    function test_mirrorSharesTheVaultsGateTokens() public {
        DropSettings memory settings = _settings();
        (settings.stages[ALLOWLIST], settings.stages[PUBLIC]) = (_stage(GATED), _stage(GATED));
        _deployCollection("ERC721MirrorDrop", settings);
        _assertSharesGateTokens();
        assertEq(_nft().ownerOf(3), VAULT);
    }

    function _assertSharesEntitlements() private {
        _claim(_allowlist(VAULT, VAULT, 1));
        _redeem(_fromList(1), _chain(_pass()));
        _submit(_order(_fromList(1), 0));
        bytes memory expected = abi.encodeWithSelector(Errors.QuotaExceeded.selector, VAULT, 1, 0);
        _assertPassRefused(_fromList(1), _chain(_pass()), expected);
        _assertReverts(_allowlist(VAULT, VAULT, 1), expected);
        _assertSharesGateTokens();
    }

    function _assertSharesGateTokens() private {
        _claim(_gated(VAULT, _ids(1)));
        _redeem(_fromGate(_ids(3, 2)), _chain(_pass()));
        _assertPassRefused(
            _fromGate(_ids(1)), _chain(_pass()), abi.encodeWithSelector(Errors.GateTokenUsed.selector, GATED, 1)
        );
        _assertReverts(_gated(VAULT, _ids(2)), abi.encodeWithSelector(Errors.GateTokenUsed.selector, GATED, 2));
    }

    function _assertRecipientRefused(Pass memory pass, address named, address meant) private {
        _assertPassRefused(
            _fromListTo(named), _chain(pass), _error(Errors.PassExcludesRecipient.selector, pass, abi.encode(meant))
        );
    }

    function _withCaveat(address enforcer, bytes memory terms) private pure returns (Pass memory pass) {
        pass = _pass();
        pass.caveats = new Caveat[](1);
        pass.caveats[0] = Caveat(enforcer, terms);
    }
}
