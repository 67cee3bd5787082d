// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Vm} from "@prb/test/Vm.sol";
import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {IERC1155Receiver} from "@openzeppelin/contracts/token/ERC1155/IERC1155Receiver.sol";
import {ERC1155Drop} from "../src/ERC1155Drop.sol";
import "../src/Errors.sol" as Errors;
import {DropSettings, Metadata, Stage} from "../src/Types.sol";
import {Base} from "./Base.sol";
import {Reenterer} from "./mocks/Reenterer.sol";
import {Wallet} from "./mocks/Wallet.sol";

contract ERC1155DropTest is Base {
    bytes private constant HOOK = abi.encodePacked(IERC1155Receiver.onERC1155Received.selector);

    function _deployDrop(DropSettings memory settings) internal override {
        _deployCollection("ERC1155Drop", settings);
    }

    function _settings() internal view override returns (DropSettings memory settings) {
        settings = super._settings();
        settings.reserve = 5;
        for (uint256 i; i < 3; ++i) {
            settings.stages[i].tokenId = 10 + i;
        }
    }

    function test_delegateClaimsEachStagesEdition() public {
        _delegate(VAULT, HOT);
        _claim(_allowlist(HOT, VAULT, 3));
        _claim(_gated(HOT, _ids(1, 2)));
        _claim(_public(HOT, 1));
        assertEq(_editions().balanceOf(VAULT, 10), 3);
        assertEq(_editions().balanceOf(VAULT, 11), 2);
        assertEq(_editions().balanceOf(HOT, 12), 1);
        assertEq(drop.totalDelivered(), 6);
        assertEq(_editions().uri(10), "ipfs://hidden");
        _assertRefused(
            _allowlist(HOT, VAULT, 1),
            "QuotaExceeded",
            abi.encodeWithSelector(Errors.QuotaExceeded.selector, VAULT, 1, 0)
        );
    }

    function test_reserveMintsAnyEdition() public {
        vm.startPrank(OWNER);
        _editions().mintReserve(VAULT, 4, 99);
        assertEq(_editions().balanceOf(VAULT, 99), 4);
        assertEq(drop.totalDelivered(), 4);
        vm.expectRevert(abi.encodeWithSelector(Errors.ReserveExceeded.selector, 2, 1));
        _editions().mintReserve(VAULT, 2, 99);
        vm.expectRevert(abi.encodeWithSelector(Errors.InvalidRecipient.selector, 0));
        _editions().mintReserve(address(0), 1, 99);
    }

    function test_hookIsToldOfTheMint() public {
        address receiver = _deploy(type(Reenterer).name, "");
        vm.expectCall(receiver, abi.encodeCall(IERC1155Receiver.onERC1155Received, (HOT, address(0), 12, 2, "")));
        _claim(_to(receiver, _public(HOT, 2)));
        assertEq(_editions().balanceOf(receiver, 12), 2);
    }

    function test_hookThatRefusesIsObeyed() public {
        address receiver = _deploy(type(Wallet).name, "");
        Request memory request = _to(receiver, _public(HOT, 1));
        vm.mockCall(receiver, HOOK, abi.encode(bytes4(0xdeadbeef)));
        _assertReverts(request, abi.encodeWithSelector(Errors.InvalidRecipient.selector, receiver));
        vm.mockCallRevert(receiver, HOOK, HOOK);
        _assertReverts(request, abi.encodeWithSelector(Errors.InvalidRecipient.selector, receiver));
    }

    function test_revealAnnouncesEachEditionOnce() public {
        Stage memory stage = _stage(PUBLIC);
        stage.tokenId = 10;
        _setStage(3, stage);
        vm.prank(OWNER);
        _editions().mintReserve(VAULT, 1, 99);

        Vm.Log[] memory logs = _reveal();
        string[4] memory uris = ["ipfs://art/10", "ipfs://art/11", "ipfs://art/12", "ipfs://art/99"];
        assertEq(logs.length, 3 + uris.length);
        for (uint256 i; i < uris.length; ++i) {
            assertEq(logs[3 + i].topics[0], IERC1155.URI.selector);
            assertEq(uint256(logs[3 + i].topics[1]), i < 3 ? 10 + i : 99);
            assertEq(logs[3 + i].data, abi.encode(uris[i]));
        }
    }

    function test_editionsBeyondAHundredAreAnnouncedApart() public {
        vm.startPrank(OWNER);
        for (uint256 id = 100; id < 200; ++id) {
            _editions().mintReserve(VAULT, 0, id);
        }
        vm.stopPrank();
        assertEq(_reveal().length, 3 + 100);

        vm.expectEmit(address(drop));
        emit IERC1155.URI("ipfs://art/199", 199);
        vm.prank(OWNER);
        _editions().announceEditions(_ids(199));
    }

    /// @dev The first three logs are those of every collection.
    function _reveal() private returns (Vm.Log[] memory) {
        vm.recordLogs();
        vm.prank(OWNER);
        _editions().setMetadata(Metadata("ipfs://art/", "", "", ""));
        return vm.getRecordedLogs();
    }

    function _editions() private view returns (ERC1155Drop) {
        return ERC1155Drop(address(drop));
    }
}
