// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Blockhash} from "@openzeppelin/contracts/utils/Blockhash.sol";
import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import "../../src/Errors.sol" as Errors;
import {DropSettings, Extras, Metadata} from "../../src/Types.sol";
import {Permutations} from "../../src/libraries/Permutations.sol";
import {Cheats} from "../Cheats.sol";
import {ExtrasBase} from "./ExtrasBase.sol";

contract ShuffleTest is ExtrasBase {
    bytes32 private constant SEED = keccak256("a block");

    function setUp() public override {
        super.setUp();
        DropSettings memory settings = _settings();
        (settings.maxSupply, settings.reserve) = (10, 1);
        _deployWith("ERC721Drop", settings, _shuffled());
        _claim(_public(HOT, 2));
    }

    function test_nothingIsCommittedWhileAnythingCanBeMintedOrTheMetadataIsMissing() public {
        _expectNotTheOwner();
        _annex().commitShuffle();
        vm.startPrank(OWNER);
        _office().lowerMaxSupply(3);
        vm.expectRevert(abi.encodeWithSelector(Errors.MintingNotOver.selector, 1));
        _annex().commitShuffle();
        _nft().mintReserve(OWNER, 1);
        vm.expectRevert(Errors.NotRevealed.selector);
        _annex().commitShuffle();
        vm.expectRevert(abi.encodeWithSelector(Errors.CannotDraw.selector, 0));
        _annex().drawShuffle();
    }

    function test_theBlocksHashOrdersTheArtOnceAndForAll() public {
        uint256 seedBlock = _commit();
        assertEq(_nft().tokenURI(2), "ipfs://hidden/2.json");
        vm.roll(seedBlock);
        vm.expectRevert(abi.encodeWithSelector(Errors.CannotDraw.selector, seedBlock));
        _annex().drawShuffle();

        vm.roll(seedBlock + 1);
        Cheats(address(vm)).setBlockhash(seedBlock, SEED);
        vm.startPrank(OWNER);
        vm.expectRevert(abi.encodeWithSelector(Errors.AlreadyCommitted.selector, seedBlock));
        _annex().commitShuffle();
        vm.expectRevert(abi.encodeWithSelector(Errors.CannotDraw.selector, seedBlock));
        _annex().stateShuffle("another");
        vm.stopPrank();

        _annex().drawShuffle();
        string memory art = Strings.toString(1 + Permutations.placeOf(1, 10, SEED));
        assertEq(_nft().tokenURI(2), string.concat("ipfs://art/", art, ".json"));
        vm.expectRevert(abi.encodeWithSelector(Errors.CannotDraw.selector, seedBlock));
        _annex().drawShuffle();
    }

    function test_aHashThatTheChainHasForgottenIsStatedAndMarked() public {
        uint256 seedBlock = _commit();
        vm.roll(seedBlock + 9000);
        vm.expectRevert(abi.encodeWithSelector(Errors.SeedBlockTooOld.selector, seedBlock));
        _annex().drawShuffle();
        _expectNotTheOwner();
        _annex().stateShuffle(SEED);
        vm.prank(OWNER);
        _annex().stateShuffle(SEED);
        assertTrue(_annex().shuffle().wasStated);
    }

    function test_onArbitrumItIsTheChainsOwnBlock() public {
        vm.etch(address(0x64), hex"fe");
        vm.mockCall(address(0x64), abi.encodeWithSignature("arbBlockNumber()"), abi.encode(7e8));
        assertEq(_commit(), 7e8 + 5);
        vm.mockCall(address(0x64), abi.encodeWithSignature("arbBlockNumber()"), abi.encode(7e8 + 6));
        vm.mockCall(address(0x64), abi.encodeWithSignature("arbBlockHash(uint256)", 7e8 + 5), abi.encode(SEED));
        _annex().drawShuffle();
        assertEq(_annex().shuffle().seed, SEED);
    }

    function test_onArbitrumAnOlderHashComesFromItsHistory() public {
        vm.etch(address(0x64), hex"fe");
        vm.mockCall(address(0x64), abi.encodeWithSignature("arbBlockNumber()"), abi.encode(7e8));
        uint256 seedBlock = _commit();
        vm.mockCall(address(0x64), abi.encodeWithSignature("arbBlockNumber()"), abi.encode(7e8 + 1000));
        vm.mockCall(Blockhash.HISTORY_STORAGE_ADDRESS, abi.encode(seedBlock), abi.encode(SEED));
        _annex().drawShuffle();
        assertEq(_annex().shuffle().seed, SEED);
    }

    function test_aPlaceholderThatIsNoFolderServesEveryToken() public {
        vm.prank(OWNER);
        _nft().setMetadata(Metadata("ipfs://art/", ".json", "ipfs://hidden.json", ""));
        assertEq(_nft().tokenURI(2), "ipfs://hidden.json");
    }

    function test_aShuffleIsChosenAtDeploymentWithAProvenanceHash() public {
        _assertDeployReverts(_settings(), abi.encodeWithSelector(Errors.NoShuffle.selector));
        factory.setExtras("");
        _deployDrop(_settings());
        vm.expectRevert(Errors.NoShuffle.selector);
        vm.prank(OWNER);
        _annex().commitShuffle();
    }

    function testFuzz_everyPieceOfArtGoesToOneToken(uint8 size, bytes32 seed) public {
        size = 1 + size % 24;
        uint256 taken;
        for (uint256 i; i < size; ++i) {
            taken |= 2 ** Permutations.placeOf(i, size, seed);
        }
        assertEq(taken, 2 ** uint256(size) - 1);
    }

    function _commit() private returns (uint256 seedBlock) {
        vm.startPrank(OWNER);
        _office().lowerMaxSupply(3);
        _nft().mintReserve(OWNER, 1);
        _nft().setMetadata(Metadata("ipfs://art/", ".json", "ipfs://hidden/", ""));
        _annex().commitShuffle();
        vm.stopPrank();
        return _annex().shuffle().seedBlock;
    }

    function _shuffled() private pure returns (Extras memory extras) {
        extras.shuffled = true;
    }
}
