// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC1155Receiver} from "@openzeppelin/contracts/token/ERC1155/IERC1155Receiver.sol";
import {ERC1155Drop} from "../src/ERC1155Drop.sol";
import "../src/Errors.sol" as Errors;
import {DropSettings} from "../src/Types.sol";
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

    function _editions() private view returns (ERC1155Drop) {
        return ERC1155Drop(address(drop));
    }
}
