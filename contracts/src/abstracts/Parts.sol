// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Forward} from "../libraries/Forward.sol";
import {Passes} from "../passes/Passes.sol";
import {BackOffice} from "../shared/BackOffice.sol";
import {BasicOffice} from "../shared/BasicOffice.sol";

/// @title Parts
/// @notice Runs the two parts that drops share, `BackOffice` and `Passes`, on this drop's storage.
/// @dev Their addresses are in the drop's code, so nobody can change them.
abstract contract Parts {
    address internal immutable _backOffice;
    address private immutable _passes;

    constructor() {
        (_backOffice, _passes) = _findBackOffice().parts();
    }

    /// @notice The functions of `BackOffice` and `Passes` answer at the drop's address.
    fallback(bytes calldata) external returns (bytes memory) {
        return _inBackOffice();
    }

    /// @dev A drop makes parts of its own, without what only `BackOffice` has, unless it is `Linked` to shared ones.
    function _findBackOffice() internal virtual returns (BasicOffice) {
        return new BasicOffice(address(new Passes()));
    }

    /// @dev Runs the present call as `BackOffice`'s function of the same name.
    function _inBackOffice() internal returns (bytes memory) {
        return Forward.thisCall(_backOffice);
    }

    function _inBackOffice(bytes memory data) internal {
        // slither-disable-next-line unused-return it reverts or returns nothing
        Forward.run(_backOffice, data);
    }

    /// @dev For a `Linked` drop, once it has its stages.
    /// @param extras ABI-encoded `Extras`, or nothing. The drop does not decode them, which keeps its code small.
    function _setUpExtras(bytes memory extras) internal {
        if (extras.length != 0) _inBackOffice(abi.encodeCall(BackOffice.setUpExtras, (extras)));
    }

    /// @dev Runs the present call as `Passes`' function of the same name.
    function _inPasses() internal returns (bytes memory) {
        return Forward.thisCall(_passes);
    }
}
