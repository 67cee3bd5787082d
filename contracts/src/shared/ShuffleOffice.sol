// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../Errors.sol" as Errors;
import {collectionState} from "../State.sol";
import {Shuffle} from "../Types.sol";
import {ICollectionEvents} from "../interfaces/IDropEvents.sol";
import {Blocks} from "../libraries/Blocks.sol";
import {Permutations} from "../libraries/Permutations.sol";
import {Office} from "./Office.sol";

/// @title ShuffleOffice
/// @notice Orders an ERC-721 drop's art by the hash of a block that is made after minting is over.
abstract contract ShuffleOffice is Office, ICollectionEvents {
    /// @dev So that whoever builds the block with the commitment is unlikely to build that one too.
    uint256 private constant BLOCKS_AHEAD = 5;

    /// @notice Commits, once, to a block that is still to come. The metadata must be in place by then, so that any
    /// change to suit the order shows in the logs.
    function commitShuffle() external onlyOwner {
        Shuffle storage state = collectionState().shuffle;
        if (state.size == 0) revert Errors.NoShuffle();
        if (state.seedBlock != 0) revert Errors.AlreadyCommitted(state.seedBlock);
        uint256 left = _drop().maxSupply() - _delivered();
        if (left != 0) revert Errors.MintingNotOver(left);
        if (bytes(collectionState().metadata.baseURI).length == 0) revert Errors.NotRevealed();

        state.seedBlock = Blocks.number() + BLOCKS_AHEAD;
        emit ShuffleCommitted(state.seedBlock);
    }

    /// @notice Takes that block's hash, which reveals the tokens. Anyone may call it.
    function drawShuffle() external {
        bytes32 seed = _hashOfSeedBlock();
        if (seed == 0) revert Errors.SeedBlockTooOld(collectionState().shuffle.seedBlock);
        _setSeed(seed, false);
    }

    /// @notice If nobody drew in time, the owner states that block's hash, which anyone can check against the chain.
    /// Another block would be a second try, and no reveal at all would punish the holders.
    function stateShuffle(bytes32 seed) external onlyOwner {
        if (_hashOfSeedBlock() != 0 || seed == 0) revert Errors.CannotDraw(collectionState().shuffle.seedBlock);
        _setSeed(seed, true);
    }

    /// @notice How far the shuffle has come.
    function shuffle() external view returns (Shuffle memory) {
        return collectionState().shuffle;
    }

    /// @notice The number of the art that a token has, or 0 before the draw and for an id outside the collection.
    function artOf(uint256 tokenId) external view returns (uint256) {
        Shuffle storage state = collectionState().shuffle;
        if (state.seed == 0 || tokenId == 0 || tokenId > state.size) return 0;
        return 1 + Permutations.placeOf(tokenId - 1, state.size, state.seed);
    }

    function _setUpShuffle(uint256 size) internal {
        if (collectionState().provenanceHash == 0) revert Errors.NoShuffle();
        collectionState().shuffle.size = size;
        emit ShuffleAnnounced(size);
    }

    function _hashOfSeedBlock() private view returns (bytes32) {
        Shuffle storage state = collectionState().shuffle;
        bool isDue = state.seedBlock != 0 && Blocks.number() > state.seedBlock && state.seed == 0;
        if (!isDue) revert Errors.CannotDraw(state.seedBlock);
        return Blocks.hashOf(state.seedBlock);
    }

    function _setSeed(bytes32 seed, bool wasStated) private {
        Shuffle storage state = collectionState().shuffle;
        (state.seed, state.wasStated) = (seed, wasStated);
        emit ShuffleDrawn(seed, wasStated);
        emit BatchMetadataUpdate(0, type(uint256).max);
    }
}
