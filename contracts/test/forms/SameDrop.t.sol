// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Vm} from "@prb/test/Vm.sol";
import {Drop} from "../../src/Drop.sol";
import {CollectionSettings, DropSettings, Metadata, Payee, Stage} from "../../src/Types.sol";
import {PracticeToken} from "../../src/helpers/PracticeToken.sol";
import {Cheats} from "../Cheats.sol";
import {Form} from "../Factory.sol";
import {PassBase} from "../PassBase.sol";

/// @dev A standalone drop, a clone and a drop made by hand cannot be told apart by their views or their logs.
contract SameDropTest is PassBase {
    address private token;

    function test_erc721() public {
        _assertSameInEveryForm("ERC721Drop", 2);
    }

    function test_mirror() public {
        _assertSameInEveryForm("ERC721MirrorDrop", 0);
    }

    function test_erc1155() public {
        _assertSameInEveryForm("ERC1155Drop", 2);
    }

    function test_erc20() public {
        (token, unitPrice) = (_deploy(type(PracticeToken).name, ""), 0);
        _assertSameInEveryForm("ERC20Drop", 0);
    }

    function _assertSameInEveryForm(string memory kind, uint256 reserve) private {
        bytes32 expected;
        for (uint256 i; i < 3; ++i) {
            factory.sharedCode(kind);
            vm.recordLogs();
            _create(Form(i), kind, reserve);
            bytes memory atFirst = _views();
            _redeem(_fromGate(_ids(1, 2)), _chain(_pass()));
            bytes32 seen = keccak256(abi.encode(atFirst, _views(), _sumOfLogs()));
            if (i == 0) expected = seen;
            assertEq(seen, expected);
        }
    }

    function _create(Form form_, string memory kind, uint256 reserve) private {
        DropSettings memory settings = _settings();
        (settings.reserve, settings.rights, settings.registryV1) = (reserve, "claim", address(gate));
        settings.payees = new Payee[](1);
        settings.payees[0] = Payee(STRANGER, 10_000);
        settings.stages = new Stage[](2);
        (settings.stages[0], settings.stages[1]) = (_stage(GATED), _stage(GATED));
        CollectionSettings memory collection =
            CollectionSettings("Hats", "HAT", Metadata("ipfs://art/", ".json", "a", "b"), "artwork", VAULT, 500);
        if (token != address(0)) drop = Drop(factory.tokenDrop(form_, settings, token, true, NOW));
        else drop = Drop(factory.nftDrop(form_, kind, settings, collection));
    }

    /// @dev Each kind lacks some of these, and then fails alike in every form.
    function _views() private view returns (bytes memory answers) {
        string[] memory signatures = Cheats(address(vm))
            .split(
                "STANDARD() owner() registry() registryV1() rights() currency() paused() maxSupply() reserveLeft() "
                "totalDelivered() proceeds() payees() getStages() name() symbol() metadata() provenanceHash() "
                "totalSupply() ownerOf(uint256) tokenURI(uint256) uri(uint256) royaltyInfo(uint256,uint256) token() "
                "mints() reclaimAfter()",
                " "
            );
        for (uint256 i; i < signatures.length; ++i) {
            (bool ok, bytes memory answer) = address(drop).staticcall(abi.encodeWithSignature(signatures[i], 1, 1000));
            require(ok || i > 12, signatures[i]);
            if (ok) answers = abi.encode(answers, i, answer);
        }
    }

    /// @dev A sum, since a clone logs its settings in another order.
    function _sumOfLogs() private returns (uint256 sum) {
        Vm.Log[] memory logs = vm.getRecordedLogs();
        for (uint256 i; i < logs.length; ++i) {
            if (logs[i].emitter == address(drop)) {
                sum += uint256(keccak256(abi.encode(logs[i].topics, logs[i].data))) >> 8;
            }
        }
        require(sum != 0, "no logs");
    }
}
