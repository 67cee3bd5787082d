// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {ERC20Drop} from "../ERC20Drop.sol";
import {DropSettings} from "../Types.sol";
import {BackOffice} from "../shared/BackOffice.sol";
import {BasicOffice} from "../shared/BasicOffice.sol";
import {Linked} from "./Linked.sol";

/// @title LinkedERC20Drop
/// @notice An `ERC20Drop` on shared parts: a standalone drop or, with blank settings, the shared code of clones.
contract LinkedERC20Drop is Linked, ERC20Drop {
    constructor(
        BackOffice backOffice,
        DropSettings memory settings,
        IERC20 token_,
        bool mints_,
        uint256 reclaimAfter_,
        bytes memory extras
    ) Linked(backOffice) ERC20Drop(settings, token_, mints_, reclaimAfter_) {
        _setUpExtras(extras);
    }

    /// @notice Sets a clone up, in the transaction that creates it. It reverts at any other time.
    function setUp(
        DropSettings calldata settings,
        IERC20 token_,
        bool mints_,
        uint256 reclaimAfter_,
        bytes calldata extras
    ) external {
        _setUpClone(settings, abi.encodeCall(BasicOffice.setUpDrop, (settings)));
        _setUpToken(token_, mints_, reclaimAfter_);
        _setUpExtras(extras);
    }

    function _findBackOffice() internal view override returns (BasicOffice) {
        return _linkedBackOffice;
    }
}
