// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Drop} from "../../src/Drop.sol";
import {StageNotSupported} from "../../src/Errors.sol";
import {DropSettings, Stage} from "../../src/Types.sol";

/// @dev Holds its stages to an immutable of its own, the first stages included.
contract FloorPriceDrop is Drop {
    uint256 private immutable _floor;

    constructor(DropSettings memory settings, uint256 floor) Drop(_withoutStages(settings)) {
        _floor = floor;
        _addStages(settings.stages);
    }

    function _deliver(uint256, address, uint256, uint256[] memory) internal override {}

    function _setStage(uint256 stage, Stage memory settings) internal override {
        super._setStage(stage, settings);
        if (settings.price < _floor) revert StageNotSupported(stage);
    }
}
