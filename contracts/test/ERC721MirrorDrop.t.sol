// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import "../src/Errors.sol" as Errors;
import {DropSettings, Stage, StageKind} from "../src/Types.sol";
import {Base} from "./Base.sol";

contract ERC721MirrorDropTest is Base {
    function _deployDrop(DropSettings memory settings) internal override {
        _deployCollection("ERC721MirrorDrop", settings);
    }

    function _settings() internal view override returns (DropSettings memory settings) {
        settings = super._settings();
        settings.maxSupply = 3;
        settings.stages = new Stage[](2);
        (settings.stages[0], settings.stages[1]) = (_stage(GATED), _stage(GATED));
    }

    function test_delegateMintsEachVaultItsOwnIds() public {
        _delegate(VAULT, HOT);
        _delegate(OTHER_VAULT, HOT);
        _claim(_gated(HOT, _ids(3, 5)));
        assertEq(_nft().ownerOf(3), VAULT);
        assertEq(_nft().ownerOf(5), OTHER_VAULT);
        assertEq(_nft().totalSupply(), 2);
        assertEq(_nft().tokenURI(5), "ipfs://hidden");
        _assertRefused(
            _gated(HOT, _ids(1, 2)), "SupplyExceeded", abi.encodeWithSelector(Errors.SupplyExceeded.selector, 2, 1)
        );
    }

    function test_gateTokenHasOneCompanionOverAllStages() public {
        Request memory request = _gated(VAULT, _ids(1));
        _claim(request);
        _assertRefused(request, "GateTokenUsed", abi.encodeWithSelector(Errors.GateTokenUsed.selector, GATED, 1));
        assertTrue(drop.isGateTokenUsed(0, 1));
        request.claim.stage = 0;
        _assertRefused(request, "GateTokenUsed", abi.encodeWithSelector(Errors.GateTokenUsed.selector, 0, 1));
    }

    function test_unmintedTokenHasNoURI() public {
        vm.expectRevert(abi.encodeWithSelector(IERC721Errors.ERC721NonexistentToken.selector, 1));
        _nft().tokenURI(1);
    }

    function test_refusesStagesThatDoNotMirror() public {
        for (uint256 i; i < 3; ++i) {
            Stage memory stage = _stage(GATED);
            if (i == 0) stage.kind = StageKind.Public;
            if (i == 1) stage.quota = 2;
            if (i == 2) stage.scope = address(registry);
            vm.expectRevert(abi.encodeWithSelector(Errors.StageNotSupported.selector, 2));
            _setStage(2, stage);
        }
    }

    function test_hasNoReserve() public {
        DropSettings memory settings = _settings();
        settings.reserve = 1;
        _assertDeployReverts(settings, abi.encodeWithSelector(Errors.ReserveExceeded.selector, 1, 0));
    }
}
