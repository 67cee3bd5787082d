// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../Errors.sol" as Errors;
import {DropState, OTHER_REGISTRY, OTHER_RIGHTS, USUAL_REGISTRY, USUAL_RIGHTS, dropState} from "../State.sol";
import {DropSettings} from "../Types.sol";
import {IDrop} from "../interfaces/IDrop.sol";
import {Forward} from "../libraries/Forward.sol";
import {Reasons} from "../libraries/Reasons.sol";
import {CollectionOffice} from "./CollectionOffice.sol";
import {ProceedsOffice} from "./ProceedsOffice.sol";
import {StageOffice} from "./StageOffice.sol";

/// @title BasicOffice
/// @notice The work of a drop that no claim needs: setting it up, storing its stages and metadata, and paying out.
/// @dev A drop runs this for every call that it does not know itself, so these functions answer at the drop's address.
/// It is small enough for a drop to create its own. `BackOffice`, which drops share, can do more.
contract BasicOffice is StageOffice, ProceedsOffice, CollectionOffice {
    address private immutable _passes;

    constructor(address passes) {
        // slither-disable-next-line missing-zero-check with another argument, it is not at the shared code's address
        _passes = passes;
    }

    /// @notice What is not here may be a function of the next part.
    fallback(bytes calldata) external onlyAsDrop returns (bytes memory) {
        return Forward.thisCall(_nextPart());
    }

    /// @notice Stores any drop's settings, but for the owner and the stages.
    function setUpDrop(DropSettings calldata settings) public payable onlyInCreation {
        _setUpSupply(settings.maxSupply, settings.reserve);
        _setUpDelegation(settings.registry, settings.registryV1, settings.rights);
        _setUpProceeds(settings.currency, settings.payees);
    }

    /// @notice Lowers the maximum supply, at most to what is delivered, reserved or set aside. It can never go up.
    function lowerMaxSupply(uint256 maxSupply_) external onlyOwner {
        DropState storage state = dropState();
        _setMaxSupply(maxSupply_, _spokenFor() + state.reserveLeft, state.claimCeiling + state.reserveLeft);
    }

    /// @notice Where the drop's shared parts are.
    function parts() external view returns (address backOffice, address passes) {
        return (_home, _passes);
    }

    /// @notice The name of the error that a check function met.
    function reasonOf(bytes4 check, bytes4 refusal) external pure returns (string memory) {
        if (check == IDrop.checkByRule.selector) return Reasons.nameOf(refusal, "RefusedByRule");
        return Reasons.nameOf(refusal, "Unexpected");
    }

    function _nextPart() internal view virtual returns (address) {
        return _passes;
    }

    /// @dev The part of the claims' supply that is gone.
    function _spokenFor() internal view virtual returns (uint256) {
        return _delivered();
    }

    function _setUpSupply(uint256 maxSupply, uint256 reserve) private {
        dropState().reserveLeft = reserve;
        _setMaxSupply(maxSupply, reserve, type(uint248).max);
    }

    function _setMaxSupply(uint256 maxSupply, uint256 lowest, uint256 highest) private {
        if (maxSupply < lowest || maxSupply > highest) revert Errors.InvalidMaxSupply(maxSupply, lowest, highest);

        DropState storage state = dropState();
        // forge-lint: disable-next-line(unsafe-typecast) `highest` fits
        state.claimCeiling = uint248(maxSupply - state.reserveLeft);
        emit MaxSupplySet(maxSupply, state.reserveLeft);
    }

    function _setUpDelegation(address registry, address registryV1, bytes32 rights) private {
        if (registry.code.length == 0) revert Errors.NotAContract(registry);
        if (registryV1 != address(0) && registryV1.code.length == 0) revert Errors.NotAContract(registryV1);

        DropState storage state = dropState();
        if (registry != USUAL_REGISTRY) (state.flags, state.registry) = (state.flags | OTHER_REGISTRY, registry);
        if (rights != USUAL_RIGHTS) (state.flags, state.rights) = (state.flags | OTHER_RIGHTS, rights);
        if (registryV1 != address(0)) state.registryV1 = registryV1;
    }
}
