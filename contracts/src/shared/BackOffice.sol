// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {CollectionSettings, DropSettings, Extras, Terms} from "../Types.sol";
import {Locks} from "../libraries/Locks.sol";
import {BasicOffice} from "./BasicOffice.sol";
import {TermsOffice} from "./TermsOffice.sol";

/// @title BackOffice
/// @notice The back office that `Linked` drops share: `BasicOffice`, and what only they can have.
contract BackOffice is BasicOffice, TermsOffice {
    constructor(address passes) BasicOffice(passes) {}

    /// @notice Stores an NFT drop's settings, but for the owner, the stages, the royalty and the extras.
    function setUp(DropSettings calldata settings, CollectionSettings memory collection, bytes calldata) external {
        setUpDrop(settings);
        setUpCollection(collection);
    }

    /// @notice Stores a drop's `Extras`, once it has its stages.
    function setUpExtras(bytes calldata encoded) external payable onlyInCreation {
        Extras memory extras = abi.decode(encoded, (Extras));
        for (uint256 i; i < extras.terms.length; ++i) {
            if (!_isBlank(extras.terms[i])) _setTerms(i, extras.terms[i], 0);
        }
    }

    /// @notice `Extras` as a drop is deployed with them. No bytes at all stand for none.
    function encodeExtras(Extras calldata extras) external pure returns (bytes memory) {
        return abi.encode(extras);
    }

    function _spokenFor() internal view override returns (uint256) {
        return _delivered() + Locks.setAside();
    }

    function _isBlank(Terms memory terms) private pure returns (bool) {
        Terms memory blank;
        return keccak256(abi.encode(terms)) == keccak256(abi.encode(blank));
    }
}
