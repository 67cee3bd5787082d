// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {StageKind} from "../src/Types.sol";
import {BurnRule} from "../src/rules/BurnRule.sol";
import {Erc20Kind} from "./support/Kinds.sol";
import {either} from "./support/Logic.sol";

/// @dev A collection whose every holder has approved one burner.
contract ApprovedCollection {
    mapping(uint256 tokenId => address) public ownerOf;
    mapping(address holder => uint256) public balanceOf;
    address private _burner;

    function approveForAll(address burner) external {
        _burner = burner;
    }

    function burn(uint256 tokenId) external {
        require(msg.sender == _burner);
        --balanceOf[ownerOf[tokenId]];
        delete ownerOf[tokenId];
    }
}

contract Burns is Erc20Kind {
    BurnRule private rule;
    address private burner;
    ApprovedCollection private collection;

    function setUp() public {
        _deploy(_usualPins());
        rule = BurnRule(_create("BurnRule", ""));
        collection = new ApprovedCollection();
        VM.prank(address(drop));
        rule.setTerms(0, abi.encode(BurnRule.Terms(address(collection), false, 1, 1, 0, 0)));
        burner = address(rule.burnerOf(address(drop), 0));
        collection.approveForAll(burner);
        _inAnyState(address(collection));
        clone.pinStage(0, StageKind.Rule, ALL_TRAITS, 0);
        clone.pinRule(0, address(rule));
    }

    function check_aClaimBurnsOnlyTheCallersTokens(address caller, address vault, uint256[] memory ids, uint256 any)
        public
    {
        address holder = collection.ownerOf(any);
        _callAs(caller);
        drop.claimByRule(0, vault, address(0), ids.length, 0, 0, new bytes32[](0), ids);

        assert(either(collection.ownerOf(any) == holder, holder == caller));
    }

    function check_theBurnerObeysOnlyItsRule(address caller) public {
        bytes memory data = SVM.createCalldata("Burner");
        VM.assume(caller != address(rule));
        VM.prank(caller);
        (bool ok,) = burner.call(data);

        assert(!ok);
    }
}
