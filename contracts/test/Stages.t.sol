// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../src/Errors.sol" as Errors;
import {DropSettings, Stage, StageKind} from "../src/Types.sol";
import {IDropEvents} from "../src/interfaces/IDropEvents.sol";
import {Base} from "./Base.sol";

contract StagesTest is Base {
    function test_readsBackWhatWasSet() public {
        Stage memory stage = Stage("Late", StageKind.Public, true, true, 1, 2, HOT, "root", 3, 4, 5, 6);
        vm.expectEmit(address(drop));
        emit IDropEvents.StageSet(3, stage);
        _setStage(3, stage);
        (Stage[] memory stages,) = _office().getStages();
        assertEq(drop.stageCount(), 4);
        assertEq(abi.encode(stages[3]), abi.encode(stage));
    }

    function test_numbersHaveNoGaps() public {
        vm.expectRevert(abi.encodeWithSelector(Errors.UnknownStage.selector, 4));
        _setStage(4, _stage(PUBLIC));
    }

    function test_windowMustEndAfterItStarts() public {
        Stage memory stage = _stage(PUBLIC);
        (stage.start, stage.end) = (NOW, NOW);
        vm.expectRevert(abi.encodeWithSelector(Errors.InvalidWindow.selector, NOW, NOW));
        _setStage(PUBLIC, stage);
    }

    function test_gateMustBeAContract() public {
        Stage memory stage = _stage(GATED);
        stage.scope = STRANGER;
        vm.expectRevert(abi.encodeWithSelector(Errors.NotAContract.selector, STRANGER));
        _setStage(3, stage);
    }

    function test_gateCannotBeTheDrop() public {
        Stage memory stage = _stage(GATED);
        stage.scope = address(drop);
        vm.expectRevert(abi.encodeWithSelector(Errors.GateIsTheDrop.selector, 3));
        _setStage(3, stage);

        DropSettings memory settings = _settings();
        settings.stages[GATED].scope = _nextAddressOf(address(factory));
        _assertDeployReverts(settings, abi.encodeWithSelector(Errors.GateIsTheDrop.selector, GATED));
    }

    function test_identityCannotChange() public {
        for (uint256 i; i < 4; ++i) {
            Stage memory stage = _stage(GATED);
            if (i == 0) stage.name = "Renamed";
            if (i == 1) stage.kind = StageKind.Public;
            if (i == 2) stage.scope = address(registry);
            if (i == 3) stage.tokenId = 1;
            vm.expectRevert(abi.encodeWithSelector(Errors.StageIdentityChanged.selector, GATED));
            _setStage(GATED, stage);
        }
    }

    function test_everyKindIsOpenFromItsStartUntilJustBeforeItsEnd() public {
        for (uint256 number; number < 3; ++number) {
            Stage memory stage = _stage(number);
            (stage.start, stage.end) = (NOW + 10, NOW + 20);
            _setStage(number, stage);
            vm.warp(NOW + 9);
            _assertRefused(
                _one(number, VAULT),
                "StageNotStarted",
                abi.encodeWithSelector(Errors.StageNotStarted.selector, number, NOW + 10)
            );
            vm.warp(NOW + 20);
            _assertRefused(
                _one(number, VAULT), "StageEnded", abi.encodeWithSelector(Errors.StageEnded.selector, number, NOW + 20)
            );
            vm.warp(NOW + 10);
            _claim(_one(number, VAULT));
            vm.warp(NOW + 19);
            _claim(_one(number, OTHER_VAULT));
        }
    }

    function test_everyKindClosesAndReopens() public {
        for (uint256 number; number < 3; ++number) {
            Stage memory stage = _stage(number);
            stage.closed = true;
            _setStage(number, stage);
            _assertRefused(
                _one(number, VAULT), "StageClosed", abi.encodeWithSelector(Errors.StageClosed.selector, number)
            );
            _setStage(number, _stage(number));
            _claim(_one(number, VAULT));
        }
    }

    function test_everyKindPausesAndResumes() public {
        for (uint256 number; number < 3; ++number) {
            vm.expectEmit(address(drop));
            emit IDropEvents.PausedSet(true);
            vm.prank(OWNER);
            drop.setPaused(true);
            _assertRefused(_one(number, VAULT), "DropPaused", abi.encodeWithSelector(Errors.DropPaused.selector));
            vm.prank(OWNER);
            drop.setPaused(false);
            _claim(_one(number, VAULT));
        }
    }

    function test_everyKindRefusesUnknownStagesAndOtherKinds() public {
        for (uint256 number; number < 3; ++number) {
            Request memory request = _one(number, VAULT);
            request.claim.stage = 3;
            _assertRefused(request, "UnknownStage", abi.encodeWithSelector(Errors.UnknownStage.selector, 3));
            uint256 other = (number + 1) % 3;
            request.claim.stage = other;
            _assertRefused(
                request, "WrongStageKind", abi.encodeWithSelector(Errors.WrongStageKind.selector, other, other)
            );
        }
    }

    function test_everyKindKeepsToItsCap() public {
        for (uint256 number; number < 3; ++number) {
            _setCap(number, 1);
        }
        for (uint256 number; number < 3; ++number) {
            _claim(_one(number, VAULT));
            _assertRefused(
                _one(number, OTHER_VAULT),
                "StageSupplyExceeded",
                abi.encodeWithSelector(Errors.StageSupplyExceeded.selector, number, 1, 0)
            );
        }
    }

    function test_stageThatOnceHadACapKeepsCounting() public {
        _setCap(PUBLIC, 1);
        _setCap(PUBLIC, 0);
        _claim(_public(VAULT, 3));
        _setCap(PUBLIC, 2);
        _assertRefused(
            _public(HOT, 1),
            "StageSupplyExceeded",
            abi.encodeWithSelector(Errors.StageSupplyExceeded.selector, PUBLIC, 1, 0)
        );
        (, uint256[] memory counts) = _office().getStages();
        assertEq(counts[PUBLIC], 3);
    }

    function test_capCannotBeAddedLate() public {
        _claim(_public(VAULT, 1));
        vm.expectRevert(abi.encodeWithSelector(Errors.StageCapTooLate.selector, PUBLIC));
        _setCap(PUBLIC, 5);
    }

    function test_postponingAStageDoesNotAllowALateCap() public {
        _claim(_public(VAULT, 1));
        Stage memory stage = _stage(PUBLIC);
        stage.start = NOW + 1;
        _setStage(PUBLIC, stage);
        vm.expectRevert(abi.encodeWithSelector(Errors.StageCapTooLate.selector, PUBLIC));
        _setCap(PUBLIC, 5);
    }

    function test_capCanBeAddedBeforeTheStart() public {
        _claim(_public(VAULT, 1));
        Stage memory stage = _stage(PUBLIC);
        stage.start = NOW + 1;
        _setStage(3, stage);
        _setCap(PUBLIC + 1, 5);
        Request memory request = _public(VAULT, 2);
        request.claim.stage = 3;
        _claim(request);
        (, uint256[] memory counts) = _office().getStages();
        assertEq(counts[3], 2);
    }

    /// @dev Holds for a nonce from 1 to 127.
    function _nextAddressOf(address creator) private view returns (address) {
        return address(uint160(uint256(keccak256(abi.encodePacked(hex"d694", creator, uint8(vm.getNonce(creator)))))));
    }

    function _setCap(uint256 number, uint256 cap) private {
        Stage memory stage = _stage(number > PUBLIC ? PUBLIC : number);
        stage.maxSupply = cap;
        _setStage(number, stage);
    }

    function _one(uint256 number, address vault) private view returns (Request memory) {
        if (number == GATED) return _gated(vault, _ids(vault == VAULT ? 1 : 4));
        return number == PUBLIC ? _public(vault, 1) : _allowlist(vault, vault, 1);
    }
}
