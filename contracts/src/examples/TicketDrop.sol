// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Drop} from "../Drop.sol";
import {DropSettings} from "../Types.sol";

/// @title TicketDrop
/// @notice An example of a new kind of drop: tickets that cannot be transferred.
/// @dev Stages, delegation, quotas, supply and payment all come from `Drop`.
contract TicketDrop is Drop {
    /// @notice How many tickets someone holds.
    mapping(address holder => uint256) public tickets;

    constructor(DropSettings memory settings) Drop(settings) {}

    function _deliver(uint256, address recipient, uint256 quantity, uint256[] memory) internal override {
        tickets[recipient] += quantity;
    }
}
