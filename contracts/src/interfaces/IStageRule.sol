// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Request} from "../Types.sol";

/// @notice What a claim brings for its stage's rule. Nothing in it has been checked, but `root` is the stage's own.
/// @dev An order's signature covers `tokenIds`. Whoever submits it chooses `quota`, `price` and `proof`.
/// @param price The most that the claimant pays for a token.
/// @param payer Who sent the transaction, and pays. The drop fills it in. In a check it is the drop.
struct Evidence {
    bytes32 root;
    uint256 quota;
    uint256 price;
    bytes32[] proof;
    uint256[] tokenIds;
    address payer;
}

/// @notice What a rule allows.
/// @param quota How much the vault may have claimed in the stage once this claim is through.
/// @param price What a token costs.
/// @param held How much of the claim's payment goes to the rule, out of the owner's reach. `payIn` brings it back.
/// @param change What the payer sends above the price, for the rule to give back. So a claim in coin survives a price
/// that has fallen since it was sent. With the price, it is at most what the claim offers.
struct Offer {
    uint256 quota;
    uint256 price;
    uint256 held;
    uint256 change;
}

/// @title IStageRule
/// @notice A further kind of stage. The drop sees to the window, the pause, the caps, delegation, passes, the recipient,
/// the vault's count, payment and delivery.
/// @dev One rule serves every drop, and anyone can deploy a drop. So keep all state by `msg.sender`, and let no drop
/// spend what was meant for another.
interface IStageRule {
    /// @notice The drop's owner set the stage's terms. Revert to refuse them.
    function setTerms(uint256 stage, bytes calldata terms) external;

    /// @notice What the vault may claim, and at which price. Revert to refuse.
    /// @dev The vault itself is claiming, by its own transaction or signed order, if it is `request.claimant`.
    function offer(Request calldata request, Evidence calldata evidence) external view returns (Offer memory);

    /// @notice The claim is counted, and is about to be delivered. What is held and the change have been sent, in coin
    /// as the call's value.
    /// @dev Any contract can call this without having sent a currency, so book what has arrived, not what was offered.
    function record(Request calldata request, Evidence calldata evidence) external payable;
}
