// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {Create2} from "@openzeppelin/contracts/utils/Create2.sol";
import "../Errors.sol" as Errors;
import {Request} from "../Types.sol";
import {Evidence, IStageRule, Offer} from "../interfaces/IStageRule.sol";
import {Burner} from "./Burner.sol";
import {SharedRule} from "./SharedRule.sol";

/// @title BurnRule
/// @notice A stage in which a vault gives up tokens for new ones.
/// @dev Any contract can play a drop here, so nobody approves this one. Each stage of each drop has a `Burner` of its
/// own, and what that destroys, for how much, never changes.
// slither-disable-next-line locked-ether its offers hold nothing, so a drop sends it none
contract BurnRule is IStageRule, SharedRule {
    /// @notice What the owner passes to `setRule`, ABI-encoded. Only `price` can change.
    /// @param isEdition Whether the collection is an ERC-1155, of which `tokenId` is given up.
    /// @param burn Giving up this many yields `perBurn`.
    /// @param price What each new token costs besides.
    struct Terms {
        address collection;
        bool isEdition;
        uint32 burn;
        uint256 perBurn;
        uint256 tokenId;
        uint256 price;
    }

    mapping(address drop => mapping(uint256 stage => Terms)) private _terms;

    /// @notice The vault gave up `amount` tokens. `tokenIds` are theirs, unless they were of an edition.
    event Burned(
        address indexed drop, uint256 indexed stage, address indexed vault, uint256 amount, uint256[] tokenIds
    );

    /// @inheritdoc IStageRule
    function setTerms(uint256 stage, bytes calldata encoded) external {
        Terms memory terms = abi.decode(encoded, (Terms));
        Terms storage stored = _terms[msg.sender][stage];
        if (stored.burn == 0) {
            if (terms.burn == 0 || terms.perBurn == 0) revert Errors.InvalidRuleTerms(stage);
            if (terms.collection.code.length == 0) revert Errors.NotAContract(terms.collection);
            _terms[msg.sender][stage] = terms;
            new Burner{salt: _saltOf(msg.sender, stage)}();
        } else {
            stored.price = terms.price;
            if (keccak256(abi.encode(stored)) != keccak256(abi.encode(terms))) revert Errors.InvalidRuleTerms(stage);
        }
    }

    /// @inheritdoc IStageRule
    function offer(Request calldata request, Evidence calldata evidence) external view returns (Offer memory) {
        if (request.claimant != request.vault) revert Errors.OnlyTheVaultBurns(request.claimant, request.vault);
        Terms storage terms = _terms[msg.sender][request.stage];
        uint256 amount = _amountFor(terms, request.quantity);
        if (request.quantity % terms.perBurn != 0 || evidence.tokenIds.length != (terms.isEdition ? 0 : amount)) {
            revert Errors.WrongBurn(terms.burn, terms.perBurn);
        }

        if (!terms.isEdition) {
            _requireHeld(IERC721(terms.collection), request.vault, evidence.tokenIds);
        } else if (IERC1155(terms.collection).balanceOf(request.vault, terms.tokenId) < amount) {
            revert Errors.NotHeld(request.vault, terms.tokenId);
        }
        return Offer({quota: type(uint256).max, price: terms.price, held: 0, change: 0});
    }

    /// @inheritdoc IStageRule
    function record(Request calldata request, Evidence calldata evidence) external payable {
        Terms storage terms = _terms[msg.sender][request.stage];
        uint256 amount = _amountFor(terms, request.quantity);
        emit Burned(msg.sender, request.stage, request.vault, amount, evidence.tokenIds);

        Burner burner = burnerOf(msg.sender, request.stage);
        if (terms.isEdition) burner.destroyEditions(IERC1155(terms.collection), request.vault, terms.tokenId, amount);
        else burner.destroy(IERC721(terms.collection), request.vault, evidence.tokenIds);
    }

    /// @notice A stage's terms, and what a vault approves for it.
    function stateOf(address drop, uint256 stage) external view returns (Terms memory terms, Burner burner) {
        return (_terms[drop][stage], burnerOf(drop, stage));
    }

    /// @notice What a vault approves for this stage.
    function burnerOf(address drop, uint256 stage) public view returns (Burner) {
        return Burner(Create2.computeAddress(_saltOf(drop, stage), keccak256(type(Burner).creationCode)));
    }

    // slither-disable-next-line divide-before-multiply `offer` refuses a remainder
    function _amountFor(Terms storage terms, uint256 quantity) private view returns (uint256) {
        // forge-lint: disable-next-line(divide-before-multiply) `offer` refuses a remainder
        return quantity / terms.perBurn * terms.burn;
    }

    function _requireHeld(IERC721 collection, address vault, uint256[] calldata tokenIds) private view {
        for (uint256 i; i < tokenIds.length; ++i) {
            bool isHeld;
            try collection.ownerOf(tokenIds[i]) returns (address holder) {
                isHeld = holder == vault;
            } catch {}
            for (uint256 j; j < i; ++j) {
                if (tokenIds[j] == tokenIds[i]) isHeld = false;
            }
            if (!isHeld) revert Errors.NotHeld(vault, tokenIds[i]);
        }
    }

    function _saltOf(address drop, uint256 stage) private pure returns (bytes32) {
        return keccak256(abi.encode(drop, stage));
    }
}
