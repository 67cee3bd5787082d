// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {Request} from "../Types.sol";
import {Evidence, IStageRule, Offer} from "../interfaces/IStageRule.sol";

/// @title HolderRule
/// @notice An example of a further kind of stage: a vault that holds enough of an ERC-20 has a quota.
/// @dev Tokens can be passed from vault to vault, so this no more limits a person than a public stage does.
// slither-disable-next-line locked-ether its offers hold nothing, so a drop sends it none
contract HolderRule is IStageRule {
    /// @notice What the owner passes to `setRule`, ABI-encoded.
    struct Terms {
        IERC20 token;
        uint256 least;
        uint256 quota;
        uint256 price;
    }

    /// @notice Each stage's terms.
    mapping(address drop => mapping(uint256 stage => Terms)) public termsOf;

    /// @notice The vault holds less than the stage asks for.
    error HoldsTooLittle(address vault, uint256 balance, uint256 least);

    /// @inheritdoc IStageRule
    function setTerms(uint256 stage, bytes calldata terms) external {
        termsOf[msg.sender][stage] = abi.decode(terms, (Terms));
    }

    /// @inheritdoc IStageRule
    function offer(Request calldata request, Evidence calldata) external view returns (Offer memory) {
        Terms storage terms = termsOf[msg.sender][request.stage];
        uint256 balance = terms.token.balanceOf(request.vault);
        if (balance < terms.least) revert HoldsTooLittle(request.vault, balance, terms.least);
        return Offer({quota: terms.quota, price: terms.price, held: 0, change: 0});
    }

    /// @inheritdoc IStageRule
    function record(Request calldata, Evidence calldata) external payable {}
}
