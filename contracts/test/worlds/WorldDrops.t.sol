// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {Drop} from "../../src/Drop.sol";
import "../../src/Errors.sol" as Errors;
import {DropSettings, Stage, Terms} from "../../src/Types.sol";
import {IMintable} from "../../src/interfaces/IMintable.sol";
import {LinkedERC20Drop} from "../../src/linked/LinkedERC20Drop.sol";
import {IPuppet} from "../../src/worlds/IWorld.sol";
import {WorldERC20Drop} from "../../src/worlds/WorldERC20Drop.sol";
import {WorldERC721Drop} from "../../src/worlds/WorldERC721Drop.sol";
import {Worlds} from "../../src/worlds/Worlds.sol";
import {Form} from "../Factory.sol";
import {WorldBase} from "./WorldBase.sol";

abstract contract WorldDropBase is WorldBase {
    address internal token;

    /// @dev `arguments` are the constructor's, and `blank` the shared code's.
    function _create(string memory name, bytes memory arguments, bytes memory blank, bytes memory setUpCall) internal {
        if (form == Form.Standalone) drop = Drop(factory.create(name, arguments));
        else drop = Drop(factory.create("Clone", abi.encode(factory.create(name, blank), setUpCall)));
    }

    function _allow(uint256 calls) internal {
        _systemBound(address(game), address(drop), IPuppet(token).systemId(), calls);
    }

    function _assertNoRight(Request memory request, uint256 calls, uint256 left) internal {
        _assertRefused(
            request, "MintRightExceeded", abi.encodeWithSelector(Errors.MintRightExceeded.selector, calls, left)
        );
    }
}

contract WorldERC721DropTest is WorldDropBase {
    uint256 private firstId = 100;

    function _deployDrop(DropSettings memory settings) internal override {
        if (token == address(0)) token = game.cloaks();
        DropSettings memory blank;
        _create(
            "WorldERC721Drop",
            abi.encode(factory.backOffice(), settings, token, firstId, ""),
            abi.encode(factory.backOffice(), blank, 0, 0, ""),
            abi.encodeCall(WorldERC721Drop.setUp, (settings, token, firstId, ""))
        );
    }

    function test_itMintsFromItsFirstIdAndSpendsACallForEach() public {
        _assertNoRight(_allowlist(VAULT, VAULT, 1), 1, 0);
        _allow(3);
        _claim(_allowlist(VAULT, VAULT, 2));
        assertEq(IERC721(token).ownerOf(100), VAULT);
        assertEq(IERC721(token).ownerOf(101), VAULT);
        assertEq(WorldERC721Drop(address(drop)).mintsLeft(), 1);
        _assertNoRight(_public(HOT, 2), 2, 1);
        _assertNoRight(_gated(VAULT, _ids(1, 2)), 2, 1);
    }

    function test_aLockedStageNoticesTheRightToo() public {
        Terms memory terms;
        (terms.locked, terms.setAside) = (true, 6);
        Stage memory stage = _stage(ALLOWLIST);
        vm.prank(OWNER);
        _office().setStageAndTerms(ALLOWLIST, stage, terms);
        _assertNoRight(_allowlist(VAULT, VAULT, 1), 1, 0);
    }

    function test_aRightToMintLiftsNeitherTheSupplyNorWhatIsSetAside() public {
        DropSettings memory settings = _settings();
        settings.maxSupply = 3;
        _deployDrop(settings);
        _allow(10);
        Terms memory terms;
        (terms.locked, terms.setAside) = (true, 2);
        vm.prank(OWNER);
        _office().setStageAndTerms(ALLOWLIST, settings.stages[ALLOWLIST], terms);
        _assertRefused(_public(HOT, 2), "SupplyExceeded", abi.encodeWithSelector(Errors.SupplyExceeded.selector, 2, 1));
        bytes memory expected = abi.encodeWithSelector(Errors.StageSupplyExceeded.selector, ALLOWLIST, 3, 2);
        _assertRefused(_allowlist(VAULT, VAULT, 3), "StageSupplyExceeded", expected);
    }

    function test_aWiderRightServesUntilItEnds() public {
        _timeBound(address(game), address(drop), NOW);
        _claim(_public(HOT, 1));
        vm.warp(NOW + 1);
        _assertNoRight(_public(HOT, 1), 1, 0);
    }

    function test_aRightToOneCallIsNone() public {
        _callBound(address(game), address(drop), IPuppet(token).systemId(), "");
        _assertNoRight(_public(HOT, 1), 1, 0);
    }

    function test_theRightEndsWithTheNamespacesOwner() public {
        _allow(3);
        vm.prank(address(game));
        world.transferOwnership(Worlds.idOf("ns", "cloaks", ""), STRANGER);
        _assertNoRight(_public(HOT, 1), 1, 0);
    }

    function testFuzz_itGoesOnRightAfterTheIdsThatTheGameTook(uint8 run) public {
        run %= 20;
        _allow(2);
        for (uint256 i; i < run; ++i) {
            _gameMints(101 + i);
        }
        _claim(_public(HOT, 2));
        assertEq(IERC721(token).ownerOf(100), HOT);
        assertEq(IERC721(token).ownerOf(101 + uint256(run)), HOT);
    }

    function test_afterTheHighestIdComesZero() public {
        firstId = type(uint256).max - 1;
        _deployDrop(_settings());
        _allow(2);
        _gameMints(type(uint256).max);
        _claim(_public(HOT, 2));
        assertEq(IERC721(token).ownerOf(0), HOT);
    }

    function test_itRefusesAGateOnItsOwnTokenAReserveAndATokenWithoutCode() public {
        DropSettings memory settings = _settings();
        settings.stages[GATED].scope = token;
        _assertCreationReverts(settings, abi.encodeWithSelector(Errors.GateIsTheDrop.selector, GATED));
        settings = _settings();
        settings.reserve = 1;
        _assertCreationReverts(settings, abi.encodeWithSelector(Errors.ReserveExceeded.selector, 1, 0));
        token = STRANGER;
        _assertCreationReverts(_settings(), abi.encodeWithSelector(Errors.NotAContract.selector, STRANGER));
    }

    function test_itCannotBeSetUpAgain() public {
        DropSettings memory settings = _settings();
        vm.expectRevert(abi.encodeWithSelector(Errors.AlreadySetUp.selector, drop));
        WorldERC721Drop(address(drop)).setUp(settings, token, 1, "");
    }

    function deployDrop(DropSettings memory settings) external {
        _deployDrop(settings);
    }

    function _assertCreationReverts(DropSettings memory settings, bytes memory expected) private {
        vm.expectRevert(expected);
        this.deployDrop(settings);
    }

    function _gameMints(uint256 id) private {
        vm.prank(address(game));
        IMintable(token).mint(STRANGER, id);
    }
}

contract WorldERC20DropTest is WorldDropBase {
    function setUp() public override {
        unitPrice = 0;
        super.setUp();
    }

    /// @dev It mints whatever it is told.
    function _deployDrop(DropSettings memory settings) internal override {
        token = game.gold();
        DropSettings memory blank;
        _create(
            "WorldERC20Drop",
            abi.encode(factory.backOffice(), settings, token, false, 0, ""),
            abi.encode(factory.backOffice(), blank, 0, false, 0, ""),
            abi.encodeCall(LinkedERC20Drop.setUp, (settings, IERC20(token), false, 0, ""))
        );
    }

    function test_eachClaimSpendsOneCall() public {
        WorldERC20Drop coins = WorldERC20Drop(address(drop));
        assertEq(coins.STANDARD(), "mud-erc20");
        assertTrue(coins.mints());
        _assertNoRight(_allowlist(VAULT, VAULT, 3), 1, 0);
        _allow(1);
        assertEq(coins.mintsLeft(), 1);
        _claim(_allowlist(VAULT, VAULT, 3));
        assertEq(IERC20(token).balanceOf(VAULT), 3);
        _assertNoRight(_public(HOT, 1), 1, 0);
    }

    function test_aPlainMintingDropNoticesThatTheWorldRefusesIt() public {
        _deployFreeTokenDrop(token, true);
        (bool allowed, string memory reason,) = _check(_public(HOT, 1));
        assertFalse(allowed);
        assertEq(reason, "MintRefused");

        vm.prank(address(game));
        world.transferOwnership(Worlds.idOf("ns", "gold", ""), address(drop));
        _claim(_public(HOT, 1));
    }
}
