// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Drop} from "../src/Drop.sol";
import {ERC20Drop} from "../src/ERC20Drop.sol";
import "../src/Errors.sol" as Errors;
import {DropSettings, Stage} from "../src/Types.sol";
import {PracticeToken} from "../src/helpers/PracticeToken.sol";
import {Base} from "./Base.sol";
import {FalseReturnToken} from "./mocks/FalseReturnToken.sol";
import {HoldingRule} from "./mocks/HoldingRule.sol";
import {NoReturnToken} from "./mocks/NoReturnToken.sol";

contract ERC20DropTest is Base {
    uint256 private constant DEADLINE = NOW + 30 days;

    PracticeToken private token;
    bool private mints;

    function setUp() public override {
        token = PracticeToken(_deploy("PracticeToken", ""));
        unitPrice = 0;
        super.setUp();
    }

    function _deployDrop(DropSettings memory settings) internal override {
        drop = Drop(factory.tokenDrop(form, settings, address(token), mints, DEADLINE));
    }

    function test_delegateClaimsFromAFundedDrop() public {
        token.mint(address(drop), 4);
        _delegate(VAULT, HOT);
        _claim(_allowlist(HOT, VAULT, 2));
        _claim(_gated(HOT, _ids(1)));
        assertEq(token.balanceOf(VAULT), 3);
        _assertRefused(
            _public(HOT, 2), "DropUnderfunded", abi.encodeWithSelector(Errors.DropUnderfunded.selector, 2, 1)
        );
        _claim(_public(HOT, 1));
    }

    function test_delegateClaimsFromAMintingDrop() public {
        mints = true;
        DropSettings memory settings = _settings();
        settings.maxSupply = 3;
        _deployDrop(settings);
        _delegate(VAULT, HOT);
        _claim(_allowlist(HOT, VAULT, 2));
        assertEq(token.balanceOf(VAULT), 2);
        assertEq(token.totalSupply(), 2);
        _assertRefused(_public(HOT, 2), "SupplyExceeded", abi.encodeWithSelector(Errors.SupplyExceeded.selector, 2, 1));
    }

    function test_quotaBeyond128BitsIsCountedExactly() public {
        uint256 quota = (1 << 200) + 1;
        DropSettings memory settings = _settings();
        settings.maxSupply = type(uint248).max;
        _deployDrop(settings);
        token.mint(address(drop), 2 * quota);
        Request memory request = _listOnly(ALLOWLIST, VAULT, quota, 0);
        request.claim.quantity = quota - 1;
        _claim(request);
        _assertRefused(
            request, "QuotaExceeded", abi.encodeWithSelector(Errors.QuotaExceeded.selector, VAULT, quota - 1, 1)
        );
        assertEq(token.balanceOf(VAULT), quota - 1);
        assertEq(drop.totalDelivered(), quota - 1);
    }

    function test_ownerTakesBackTheRestOnlyFromTheDeadline() public {
        token.mint(address(drop), 10);
        _claim(_public(HOT, 3));
        vm.startPrank(OWNER);
        drop.withdraw();
        vm.warp(DEADLINE - 1);
        vm.expectRevert(abi.encodeWithSelector(Errors.ReclaimTooEarly.selector, DEADLINE));
        ERC20Drop(address(drop)).reclaim(OWNER);
        vm.warp(DEADLINE);
        vm.expectEmit(address(drop));
        emit ERC20Drop.Reclaimed(STRANGER, 7);
        ERC20Drop(address(drop)).reclaim(STRANGER);
        assertEq(token.balanceOf(STRANGER), 7);
    }

    function test_restIsNotSentToZero() public {
        token = PracticeToken(_deploy(type(NoReturnToken).name, ""));
        _deployDrop(_settings());
        token.mint(address(drop), 10);
        vm.warp(DEADLINE);
        vm.expectRevert(abi.encodeWithSelector(Errors.InvalidRecipient.selector, 0));
        vm.prank(OWNER);
        ERC20Drop(address(drop)).reclaim(address(0));
    }

    /// @dev The deadline does not protect against the owner, and the security page says so.
    function test_ownerCanListItselfBeforeTheDeadline() public {
        token.mint(address(drop), 10);
        Request memory request = _listOnly(ALLOWLIST, OWNER, 10, 0);
        request.claim.quantity = 10;
        _claim(request);
        assertEq(token.balanceOf(OWNER), 10);
    }

    function test_failedTransferSpendsNoQuota() public {
        token = PracticeToken(_deploy(type(FalseReturnToken).name, ""));
        _deployDrop(_settings());
        token.mint(address(drop), 10);
        FalseReturnToken(address(token)).refuseAll();
        _assertReverts(_public(HOT, 1), abi.encodeWithSelector(SafeERC20.SafeERC20FailedOperation.selector, token));
    }

    function test_noStageHasAPrice() public {
        bytes memory expected = abi.encodeWithSelector(Errors.PriceNotSupported.selector, 1);
        for (uint256 number; number < 3; ++number) {
            DropSettings memory settings = _settings();
            Stage memory stage = settings.stages[number];
            stage.price = 1;
            vm.expectRevert(expected);
            _setStage(number, stage);
            address before = address(drop);
            _assertDeployReverts(settings, expected);
            drop = Drop(before);
        }
    }

    function test_noListOrRuleHasAPrice() public {
        token.mint(address(drop), 10);
        bytes memory expected = abi.encodeWithSelector(Errors.PriceNotSupported.selector, 1);
        _assertRefused(_listOnly(ALLOWLIST, VAULT, 1, 1), "PriceNotSupported", expected);

        address rule = _deploy(type(HoldingRule).name, "");
        _addRuleStage(rule, abi.encode(1, 1, 0));
        Request memory request = _byRule(VAULT, VAULT, 1);
        request.claim.price = 1;
        _assertRefused(_withValue(1, request), "PriceNotSupported", expected);
        _addRuleStage(rule, abi.encode(1, 0, 0));
        _claim(_withValue(0, request));
    }

    function test_hasNoMetadata() public {
        bytes memory expected = abi.encodeWithSelector(Errors.NotACollection.selector, drop);
        vm.expectRevert(expected);
        _office().contractURI();
        vm.expectRevert(expected);
        vm.prank(OWNER);
        _office().freezeMetadata();
    }

    function test_refusesSettingsThatItCannotHonour() public {
        DropSettings memory settings = _settings();
        settings.currency = address(token);
        _assertDeployReverts(settings, abi.encodeWithSelector(Errors.CurrencyNotSupported.selector, token));
        settings = _settings();
        settings.reserve = 1;
        _assertDeployReverts(settings, abi.encodeWithSelector(Errors.ReserveExceeded.selector, 1, 0));
        token = PracticeToken(STRANGER);
        _assertDeployReverts(_settings(), abi.encodeWithSelector(Errors.NotAContract.selector, STRANGER));
    }
}
