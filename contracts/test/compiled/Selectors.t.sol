// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {PRBTest} from "@prb/test/PRBTest.sol";
import {Cheats} from "../Cheats.sol";

/// @dev A call goes to the drop, else to `BackOffice`, else to `Annex`, else to `Passes`. The compiler sees no clash between them.
contract SelectorsTest is PRBTest {
    function test_aDropHidesOnlyTheFunctionsThatItStandsInFor() public {
        string[4] memory kinds = ["ERC721Drop", "ERC721MirrorDrop", "ERC1155Drop", "ERC20Drop"];
        for (uint256 i; i < kinds.length; ++i) {
            _assertHides(kinds[i], i < 3 ? " setMetadata" : "", "");
            _assertHides(string.concat("Linked", kinds[i]), i < 3 ? " setMetadata" : "", i < 3 ? " setUp" : "");
            if (i < 3) _assertHides(string.concat("Validated", kinds[i]), " setMetadata", " setUp");
        }
        _assertHides("TicketDrop", "", "");
    }

    function test_everyReleasedFunctionStillAnswersAtTheDrop() public {
        string memory released = vm.readFile("contracts/test/fixtures/released-functions.json");
        string[4] memory kinds = ["ERC721Drop", "ERC721MirrorDrop", "ERC1155Drop", "ERC20Drop"];
        for (uint256 i; i < kinds.length; ++i) {
            string[] memory signatures = vm.parseJsonStringArray(released, string.concat(".", kinds[i]));
            _assertAnswers(kinds[i], signatures);
            _assertAnswers(string.concat("Linked", kinds[i]), signatures);
        }
        _assertAnswers("TicketDrop", vm.parseJsonStringArray(released, ".Passes"));
    }

    function test_aPartHidesOnlyWhatItHandsOn() public {
        assertEq(_shared("BackOffice", "Passes"), "");
        assertEq(_shared("Annex", "Passes"), "");
        assertEq(_shared("BackOffice", "Annex"), " setUpExtras");
    }

    function _assertAnswers(string memory drop, string[] memory signatures) private {
        string[][3] memory known =
            [this.signaturesOf(drop), this.signaturesOf("BackOffice"), this.signaturesOf("Passes")];
        for (uint256 i; i < signatures.length; ++i) {
            bytes32 wanted = keccak256(bytes(signatures[i]));
            assertTrue(_has(known[0], wanted) || _has(known[1], wanted) || _has(known[2], wanted), signatures[i]);
        }
    }

    function _has(string[] memory signatures, bytes32 wanted) private pure returns (bool) {
        for (uint256 i; i < signatures.length; ++i) {
            if (keccak256(bytes(signatures[i])) == wanted) return true;
        }
        return false;
    }

    /// @dev The parts' `setStage`, `claimWithPass` and `claimSigned` trust that the drop hides them.
    function _assertHides(string memory drop, string memory metadata, string memory setUp) private {
        string memory expected = string.concat(metadata, " setStage", setUp, " withdraw withdrawFor withdrawShare");
        assertEq(_shared(drop, "BackOffice"), expected, drop);
        assertEq(_shared(drop, "Annex"), "", drop);
        assertEq(_shared(drop, "Passes"), " claimSigned claimWithPass", drop);
    }

    /// @dev The names of the functions of `back` whose selectors `front` has too.
    function _shared(string memory front, string memory back) private returns (string memory names) {
        (string[] memory first, string[] memory second) = (this.signaturesOf(front), this.signaturesOf(back));
        for (uint256 i; i < second.length; ++i) {
            for (uint256 j; j < first.length; ++j) {
                if (bytes4(keccak256(bytes(first[j]))) != bytes4(keccak256(bytes(second[i])))) continue;
                assertEq(first[j], second[i]);
                names = string.concat(names, " ", Cheats(address(vm)).split(second[i], "(")[0]);
            }
        }
    }

    /// @dev External, so that the memory which a file takes is freed.
    function signaturesOf(string memory name) external view returns (string[] memory) {
        string memory artifact = vm.readFile(string.concat("build/contracts/", name, ".sol/", name, ".json"));
        return vm.parseJsonKeys(artifact, ".methodIdentifiers");
    }
}
