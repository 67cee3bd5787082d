// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC721Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import "../../src/Errors.sol" as Errors;
import {Stage} from "../../src/Types.sol";
import {PracticeCollection} from "../../src/helpers/PracticeCollection.sol";
import {PracticeEditions} from "../../src/helpers/PracticeEditions.sol";
import {SignedClaim} from "../../src/passes/SignedTypes.sol";
import {Pass} from "../../src/passes/TypedData.sol";
import {BurnRule} from "../../src/rules/BurnRule.sol";
import {Burner} from "../../src/rules/Burner.sol";
import {PassBase} from "../PassBase.sol";
import {Burning, ListBurningEditions, MoodyCollection, MoodyEditions} from "../mocks/Burnables.sol";
import {FalseDrop} from "../mocks/FalseDrop.sol";

contract BurnRuleTest is PassBase {
    address private constant DEAD = 0x000000000000000000000000000000000000dEaD;

    BurnRule private rule;
    Burner private burner;

    function setUp() public override {
        super.setUp();
        rule = BurnRule(_deploy("BurnRule", ""));
        burner = rule.burnerOf(address(drop), RULE);
    }

    function test_tokensThatCannotBeBurnedGoToTheDeadAddress() public {
        _offer(gate);
        _claim(_burning(VAULT, _ids(1, 3)));
        assertEq(gate.balanceOf(DEAD), 2);
        assertEq(gate.ownerOf(2), VAULT);
        assertEq(_nft().balanceOf(VAULT), 3);
    }

    function test_onlyWhatReallyLeftCounts() public {
        MoodyCollection moody = new MoodyCollection();
        moody.mint(VAULT, 1, 6);
        _offer(moody);
        _claim(_burning(VAULT, _ids(1, 2)));
        assertEq(moody.balanceOf(DEAD), 0);
        moody.setMood(Burning.DoesNothing);
        _claim(_burning(VAULT, _ids(3, 4)));
        assertEq(moody.balanceOf(DEAD), 2);
        moody.setMood(Burning.MovesElsewhere);
        _assertReverts(_burning(VAULT, _ids(5, 6)), abi.encodeWithSelector(Errors.NotBurned.selector, moody, 5));
    }

    function test_editionsAreBurnedOrSentAndCounted() public {
        MoodyEditions moody = new MoodyEditions();
        _offerEditions(moody);
        Request memory request = _burning(VAULT, new uint256[](0));
        _claim(request);
        moody.spare(2);
        _claim(request);
        assertEq(moody.balanceOf(DEAD, 7), 2);
        moody.spare(1);
        _assertReverts(request, abi.encodeWithSelector(Errors.NotBurned.selector, moody, 7));
        request.claim.quantity = 6;
        _assertRefused(request, "RefusedByRule", abi.encodeWithSelector(Errors.NotHeld.selector, VAULT, 7));
    }

    function test_editionsWhoseBurnTakesListsAreBurnedToo() public {
        PracticeEditions editions = new ListBurningEditions();
        _offerEditions(editions);
        _claim(_burning(VAULT, new uint256[](0)));
        assertEq(abi.encode(editions.balanceOf(VAULT, 7), editions.balanceOf(DEAD, 7)), abi.encode(5, 0));
    }

    function test_noDelegateAndNoPassHolderBurns() public {
        _offer(gate);
        _delegate(VAULT, HOT);
        Request memory request = _burning(HOT, _ids(1, 2));
        bytes memory expected = abi.encodeWithSelector(Errors.OnlyTheVaultBurns.selector, HOT, VAULT);
        _assertRefused(request, "RefusedByRule", expected);
        Pass memory pass = _pass();
        (pass.stages, pass.gateTokenIds) = (_ids(RULE), _ids(1, 2));
        _assertPassRefused(request.claim, _chain(pass), expected);
    }

    function test_theVaultsOrderBurnsExactlyItsTokens() public {
        _offer(gate);
        Request memory request = _burning(STRANGER, _ids(1, 2));
        SignedClaim memory order = _order(request.claim, 1);
        order.claim.tokenIds = _ids(1, 3);
        _assertOrderRefused(order, abi.encodeWithSelector(Errors.InvalidSignature.selector, VAULT, _hash(order)));
        order.claim.tokenIds = _ids(1, 2);
        _submit(order);
        assertEq(gate.ownerOf(3), VAULT);
    }

    function test_aClaimMustFitTheTermsAndNameTheVaultsOwnTokensOnce() public {
        _offer(gate);
        bytes memory wrong = abi.encodeWithSelector(Errors.WrongBurn.selector, 2, 3);
        _assertRefused(_burning(VAULT, _ids(1)), "RefusedByRule", wrong);
        Request memory tooMany = _burning(VAULT, _ids(1, 2));
        tooMany.claim.quantity = 4;
        _assertRefused(tooMany, "RefusedByRule", wrong);
        uint8[3] memory strays = [1, 4, 99];
        for (uint256 i; i < strays.length; ++i) {
            bytes memory expected = abi.encodeWithSelector(Errors.NotHeld.selector, VAULT, strays[i]);
            _assertRefused(_burning(VAULT, _ids(1, strays[i])), "RefusedByRule", expected);
        }
    }

    function test_anApprovalIsOfNoUseToAnotherDropOrToAnyoneElse() public {
        _offer(gate);
        FalseDrop other = FalseDrop(payable(_deploy(type(FalseDrop).name, "")));
        other.setTerms(rule, RULE, abi.encode(_terms(address(gate))));
        Burner others = rule.burnerOf(address(other), RULE);
        vm.expectRevert(abi.encodeWithSelector(IERC721Errors.ERC721InsufficientApproval.selector, others, 1));
        other.record(rule, RULE, VAULT, 3, _ids(1, 2));

        vm.expectRevert(abi.encodeWithSelector(Errors.NotTheRule.selector, address(this)));
        burner.destroy(gate, VAULT, _ids(1));
        vm.expectRevert(abi.encodeWithSelector(Errors.NotTheRule.selector, address(this)));
        burner.destroyEditions(PracticeEditions(address(gate)), VAULT, 1, 1);
    }

    function test_theOwnerCanChangeOnlyThePrice() public {
        BurnRule.Terms memory terms = _terms(HOT);
        vm.expectRevert(abi.encodeWithSelector(Errors.NotAContract.selector, HOT));
        _set(terms);
        terms.burn = 0;
        vm.expectRevert(abi.encodeWithSelector(Errors.InvalidRuleTerms.selector, RULE));
        _set(terms);

        _offer(gate);
        terms = _terms(address(gate));
        terms.price = 1;
        _set(terms);
        terms.burn = 3;
        vm.expectRevert(abi.encodeWithSelector(Errors.InvalidRuleTerms.selector, RULE));
        _set(terms);
        (terms,) = abi.decode(_annex().getRules()[RULE].state, (BurnRule.Terms, address));
        assertEq(terms.price, 1);
    }

    function _terms(address collection) private pure returns (BurnRule.Terms memory) {
        return BurnRule.Terms(collection, false, 2, 3, 0, PRICE);
    }

    function _set(BurnRule.Terms memory terms) private {
        Stage memory stage = _stage(RULE);
        vm.prank(OWNER);
        _annex().setStageAndRule(RULE, stage, address(rule), abi.encode(terms));
    }

    function _offer(PracticeCollection collection) private {
        _set(_terms(address(collection)));
        vm.prank(VAULT);
        collection.setApprovalForAll(address(burner), true);
    }

    function _offerEditions(PracticeEditions editions) private {
        BurnRule.Terms memory terms = _terms(address(editions));
        (terms.isEdition, terms.tokenId) = (true, 7);
        _set(terms);
        editions.mint(VAULT, 7, 7);
        vm.prank(VAULT);
        editions.setApprovalForAll(address(burner), true);
    }

    function _burning(address caller, uint256[] memory tokenIds) private view returns (Request memory request) {
        request = _byRule(caller, VAULT, 3);
        request.claim.tokenIds = tokenIds;
    }
}
