// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Strings} from "@openzeppelin/contracts/utils/Strings.sol";
import {collectionState} from "../State.sol";
import {CollectionSettings, DropSettings, Extras, Metadata, Terms} from "../Types.sol";
import {Forward} from "../libraries/Forward.sol";
import {Locks} from "../libraries/Locks.sol";
import {BasicOffice} from "./BasicOffice.sol";
import {ShuffleOffice} from "./ShuffleOffice.sol";
import {TermsOffice} from "./TermsOffice.sol";

/// @title BackOffice
/// @notice The back office that `Linked` drops share: `BasicOffice`, and what only they can have.
contract BackOffice is BasicOffice, TermsOffice {
    /// @notice Where the `Annex` is.
    address public immutable annex;

    constructor(address passes, address annex_) BasicOffice(passes) {
        // slither-disable-next-line missing-zero-check with another argument, it is not at the shared code's address
        annex = annex_;
    }

    /// @notice Stores an NFT drop's settings, but for the owner, the stages, the royalty and the extras.
    function setUp(DropSettings calldata settings, CollectionSettings memory collection, bytes calldata) external {
        setUpDrop(settings);
        setUpCollection(collection);
    }

    /// @notice Stores a drop's `Extras`, once it has its stages.
    function setUpExtras(bytes calldata encoded) external payable onlyInCreation {
        Terms[] memory terms = abi.decode(encoded, (Extras)).terms;
        for (uint256 i; i < terms.length; ++i) {
            if (!_isBlank(terms[i])) _setTerms(i, terms[i], 0);
        }
        // slither-disable-next-line unused-return it reverts or returns nothing
        Forward.thisCall(annex);
    }

    /// @notice The URI that a token has, or will have once it is minted. In a shuffled drop that is its art's and,
    /// before the draw, the placeholder, which may be a folder with a file for each id.
    function uriOf(uint256 tokenId) public view override returns (string memory) {
        if (collectionState().shuffle.size == 0) return super.uriOf(tokenId);
        uint256 art = ShuffleOffice(address(this)).artOf(tokenId);
        if (art != 0) return super.uriOf(art);

        Metadata memory where = metadata();
        bytes memory placeholder = bytes(where.placeholderURI);
        if (placeholder.length == 0 || placeholder[placeholder.length - 1] != "/") return where.placeholderURI;
        return string.concat(where.placeholderURI, Strings.toString(tokenId), where.uriSuffix);
    }

    function _nextPart() internal view override returns (address) {
        return annex;
    }

    function _spokenFor() internal view override returns (uint256) {
        return _delivered() + Locks.setAside();
    }

    function _isBlank(Terms memory terms) private pure returns (bool) {
        Terms memory blank;
        return keccak256(abi.encode(terms)) == keccak256(abi.encode(blank));
    }
}
