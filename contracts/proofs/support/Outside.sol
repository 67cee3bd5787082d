// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

// The contracts around a drop. The proofs make their storage symbolic, so each stands for all that it could answer.

import {Request} from "../../src/Types.sol";
import {Evidence, Offer} from "../../src/interfaces/IStageRule.sol";

contract AnyRegistry {
    mapping(address to => mapping(address from => mapping(address scope => mapping(bytes32 rights => bool)))) public
        checkDelegateForContract;
    mapping(
        address to
            => mapping(address from => mapping(address scope => mapping(uint256 id => mapping(bytes32 rights => bool))))
    ) public checkDelegateForERC721;
}

contract AnyGate {
    mapping(uint256 tokenId => address) public ownerOf;
}

contract AnyRule {
    Offer private _offer;

    function setTerms(uint256, bytes calldata) external {}

    function record(Request calldata, Evidence calldata) external payable {}

    function offer(Request calldata, Evidence calldata) external view returns (Offer memory) {
        return _offer;
    }

    function standingOffer() external view returns (Offer memory) {
        return _offer;
    }
}

/// @dev An honest ERC-20, in which everyone has approved everyone.
contract AnyToken {
    mapping(address => uint256) public balanceOf;

    function transfer(address to, uint256 amount) external returns (bool) {
        return transferFrom(msg.sender, to, amount);
    }

    function transferFrom(address from, address to, uint256 amount) public returns (bool) {
        balanceOf[from] -= amount;
        balanceOf[to] += amount;
        return true;
    }
}
