// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {ERC20Drop} from "../../src/ERC20Drop.sol";
import "../../src/Errors.sol" as Errors;
import {DropSettings, Extras, Stage, Terms} from "../../src/Types.sol";
import {TermsBase} from "./TermsBase.sol";

contract LockedTest is TermsBase {
    function test_aLockedStageNeverChanges() public {
        _setTerms(_locked(OWED));
        vm.expectRevert(abi.encodeWithSelector(Errors.StageIsLocked.selector, ALLOWLIST));
        _setStage(ALLOWLIST, _stage(ALLOWLIST));
        Terms memory none;
        _assertTermsRefused(_stage(ALLOWLIST), none, Errors.StageIsLocked.selector);
    }

    function test_onlyTheOwnerSetsTerms() public {
        vm.expectRevert(abi.encodeWithSelector(Ownable.OwnableUnauthorizedAccount.selector, address(this)));
        _office().setStageAndTerms(ALLOWLIST, _stage(ALLOWLIST), _locked(OWED));
    }

    function test_aPauseStopsOnlyTheOtherStages() public {
        _setTerms(_locked(OWED));
        vm.prank(OWNER);
        drop.setPaused(true);
        _claim(_allowlist(VAULT, VAULT, 2));
        _assertRefused(_public(HOT, 1), "DropPaused", abi.encodeWithSelector(Errors.DropPaused.selector));
        assertEq(_office().getTerms()[ALLOWLIST].setAside, OWED - 2);
        assertEq(drop.totalDelivered(), 2);
    }

    function test_noOtherStageNorTheReserveNorALowerSupplyReachesIt() public {
        DropSettings memory settings = _settings();
        (settings.maxSupply, settings.reserve) = (OWED + 3, 2);
        _deployDrop(settings);
        _setTerms(_locked(OWED));

        _assertRefused(_public(HOT, 2), "SupplyExceeded", abi.encodeWithSelector(Errors.SupplyExceeded.selector, 2, 1));
        vm.startPrank(OWNER);
        vm.expectRevert(abi.encodeWithSelector(Errors.InvalidMaxSupply.selector, OWED + 1, OWED + 2, OWED + 3));
        _office().lowerMaxSupply(OWED + 1);
        _office().lowerMaxSupply(OWED + 2);
        _nft().mintReserve(OWNER, 2);
        vm.stopPrank();
        vm.expectRevert(abi.encodeWithSelector(Errors.SupplyExceeded.selector, 1, 0));
        _setTerms(3, _stage(ALLOWLIST), _locked(1));

        _claim(_allowlist(VAULT, VAULT, QUOTA));
        _claim(_allowlist(OTHER_VAULT, OTHER_VAULT, QUOTA));
        assertEq(drop.totalDelivered(), drop.maxSupply());
    }

    function test_aStageHandsOutNoMoreThanItSetAside() public {
        _setTerms(_locked(2));
        bytes memory expected = abi.encodeWithSelector(Errors.StageSupplyExceeded.selector, ALLOWLIST, 3, 2);
        _assertRefused(_allowlist(VAULT, VAULT, 3), "StageSupplyExceeded", expected);
    }

    function test_whatIsUnclaimedIsFreeOnceTheStageEnds() public {
        _deployFunded(OWED + 1);
        Stage memory stage = _stage(ALLOWLIST);
        stage.end = NOW + 100;
        _setTerms(ALLOWLIST, stage, _locked(OWED));
        bytes memory expected = abi.encodeWithSelector(Errors.DropUnderfunded.selector, 2, 1);
        _assertRefused(_public(HOT, 2), "DropUnderfunded", expected);

        vm.warp(NOW + 99);
        assertEq(_reclaim(), 1);
        _claim(_allowlist(VAULT, VAULT, 2));
        vm.warp(NOW + 100);
        assertEq(_office().totalSetAside(), 0);
        assertEq(_reclaim(), 1 + OWED - 2);
    }

    function test_aLaterLockCannotDrainAnEarlierOne() public {
        _deployFunded(OWED + 1);
        _setTerms(_locked(OWED));
        _setTerms(3, _stage(ALLOWLIST), _locked(OWED));
        Request memory later = _allowlist(VAULT, VAULT, 2);
        later.claim.stage = 3;
        _assertRefused(later, "DropUnderfunded", abi.encodeWithSelector(Errors.DropUnderfunded.selector, 2, 1));

        _claim(_allowlist(VAULT, VAULT, QUOTA));
        token.mint(address(drop), 1);
        _claim(later);
        _claim(_allowlist(OTHER_VAULT, OTHER_VAULT, QUOTA));
    }

    function test_aLockThatIsNotFundedYetSaysSo() public {
        _deployFunded(0);
        _setTerms(_locked(OWED));
        bytes memory expected = abi.encodeWithSelector(Errors.DropUnderfunded.selector, 1, 0);
        _assertRefused(_allowlist(VAULT, VAULT, 1), "DropUnderfunded", expected);
    }

    function test_coinThatMayBeTheTokenItselfIsNoProceeds() public {
        _deployFunded(OWED);
        vm.deal(address(drop), OWED);
        vm.prank(OWNER);
        drop.withdraw();
        assertEq(address(drop).balance, OWED);
    }

    function test_locksAreFewEnoughToAddUp() public {
        for (uint256 i; i < 32; ++i) {
            _setTerms(3 + i, _stage(ALLOWLIST), _locked(0));
        }
        vm.expectRevert(abi.encodeWithSelector(Errors.TooManyLocks.selector, 32));
        _setTerms(_locked(0));
    }

    function test_termsThatMakeNoSenseAreRefused() public {
        Stage memory closed = _stage(ALLOWLIST);
        closed.closed = true;
        _assertTermsRefused(closed, _locked(OWED), Errors.InvalidTerms.selector);
        Terms memory unlocked;
        unlocked.setAside = 1;
        _assertTermsRefused(_stage(ALLOWLIST), unlocked, Errors.InvalidTerms.selector);
        vm.expectRevert(abi.encodeWithSelector(Errors.InvalidTerms.selector, PUBLIC));
        _setTerms(PUBLIC, _stage(PUBLIC), _locked(1));
    }

    function test_aDropIsLockedFromItsCreation() public {
        Extras memory extras;
        extras.terms = new Terms[](3);
        extras.terms[ALLOWLIST] = _locked(OWED);
        factory.setExtras(_annex().encodeExtras(extras));
        _deployDrop(_settings());
        assertEq(_office().totalSetAside(), OWED);
        assertEq(_office().lockedStages(), _ids(ALLOWLIST));

        extras.terms = new Terms[](4);
        extras.terms[3] = _locked(OWED);
        factory.setExtras(abi.encode(extras));
        _assertDeployReverts(_settings(), abi.encodeWithSelector(Errors.UnknownStage.selector, 3));
    }

    function _reclaim() private returns (uint256) {
        vm.prank(OWNER);
        ERC20Drop(address(drop)).reclaim(OWNER);
        return token.balanceOf(OWNER);
    }
}
