// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../src/State.sol" as State;
import {StageOffice} from "../src/shared/StageOffice.sol";
import {RuleOffice} from "../src/shared/RuleOffice.sol";
import {TermsOffice} from "../src/shared/TermsOffice.sol";
import {Drop} from "../src/Drop.sol";
import {Stage, StageKind, Terms} from "../src/Types.sol";
import {Attempt, Before, ClaimProof} from "./support/ClaimProof.sol";
import {Erc20Kind} from "./support/Kinds.sol";
import {both, either, fitIn, grewBy, implies} from "./support/Logic.sol";
import {Pins, StageFacts} from "./support/OpenClone.sol";

/// @dev Stage 0 is locked, and stage 1 is public.
contract LockedStages is ClaimProof, Erc20Kind {
    function setUp() public {
        Pins memory pins;
        (pins.stageCount, pins.namelessStages, pins.lockedStages) = (2, 3, new uint256[](1));
        _deploy(pins);
        clone.pinFlags(State.IS_COLLECTION, 0);
        clone.pinStage(0, StageKind.Allowlist, State.LOCKED | State.BEHIND_OTHER_LOCKS, State.LOCKED);
        clone.pinStage(1, StageKind.Public, TERMS, 0);
        clone.pinStage(2, StageKind.Allowlist, ALL_TRAITS, 0);
    }

    function check_lockedClaim(Attempt memory a, uint256 quota) public {
        a.stage = 0;
        clone.pinStage(0, StageKind.Allowlist, TERMS, State.LOCKED);
        uint256 claimed = drop.claimed(0, a.vault);
        Before memory was = _claim(a, quota);

        _assertQuota(a, claimed, quota);
        _assertCaps(a, was);
    }

    /// @dev A whole claim is counted by a bit for its place in the list.
    function check_noLeafIsSpentTwice(Attempt memory a, uint256 quota, uint256 word) public {
        a.stage = 0;
        clone.pinStage(0, StageKind.Allowlist, ALL_TRAITS, State.LOCKED | State.WHOLE);
        clone.pinEndless(0);
        TermsOffice terms = TermsOffice(address(drop));
        bool wasClaimed = terms.isClaimed(0, a.vault, quota, 0, _proof());
        uint256 places = clone.peekPlaces(0, word);
        Before memory was = _claim(a, quota);

        assert(both(!wasClaimed, terms.isClaimed(0, a.vault, quota, 0, _proof())));
        assert(both(a.quantity == quota, clone.peekPlaces(0, word) & places == places));
        _assertCaps(a, was);
    }

    function check_otherStagesLeaveALockFunded(address caller, uint256 quantity) public {
        (StageFacts memory was,) = _lockNow();
        clone.pinStage(1, StageKind.Public, ALL_TRAITS, 0);
        (uint256 left, uint256 held) = (_supplyLeft(), token.balanceOf(address(drop)));
        _callAs(caller);
        drop.claimPublic(1, address(0), quantity);

        assert(both(quantity <= left, fitIn(was.setAside, quantity, held)));
        assert(
            both(grewBy(token.balanceOf(address(drop)), held, quantity), clone.peekStage(0).setAside == was.setAside)
        );
    }

    /// @dev For the owner or any other caller, and every function but the claims and the three that set a stage.
    function check_noFunctionTakesFromALock(address caller) public {
        (StageFacts memory was, bool wasFunded) = _lockNow();
        (, uint256 ceilingBefore,) = clone.peekSupply();
        uint256 delivered = drop.totalDelivered();
        bytes memory data = _anyCalldata();
        // forge-lint: disable-next-line(unsafe-typecast) its selector
        VM.assume(!either(_isClaim(bytes4(data)), _setsAStage(bytes4(data))));
        _callAs(caller);
        (bool ok,) = address(drop).call(data);
        VM.assume(ok);

        (, uint256 ceiling,) = clone.peekSupply();
        assert(drop.totalDelivered() == delivered);
        unchecked {
            assert(either(ceiling == ceilingBefore, was.setAside + delivered <= ceiling));
        }
        _assertLockStands(was, wasFunded);
    }

    function check_aLockedStageCannotBeSet(address caller) public {
        bytes memory data = _anyCalldata();
        // forge-lint: disable-next-line(unsafe-typecast) its selector
        VM.assume(_setsAStage(bytes4(data)));
        assembly {
            // The first argument is the stage's number.
            mstore(add(data, 36), 0)
        }
        _callAs(caller);
        (bool ok,) = address(drop).call(data);

        assert(!ok);
    }

    /// @dev Whether the new stage is locked too, or not.
    function check_aNewStageLeavesALock(Stage memory settings, bool locked, uint256 setAside) public {
        (StageFacts memory was, bool wasFunded) = _lockNow();
        Terms memory terms;
        (settings.kind, settings.end, terms.locked, terms.setAside) = (StageKind.Allowlist, 0, locked, setAside);
        uint256 left = _supplyLeft();
        _callAs(drop.owner());
        TermsOffice(address(drop)).setStageAndTerms(2, settings, terms);

        assert(setAside <= left);
        _assertLockStands(was, wasFunded);
    }

    function _lockNow() private returns (StageFacts memory, bool isFunded) {
        clone.pinEndless(0);
        clone.pinStage(0, StageKind.Allowlist, State.WHOLE, 0);
        VM.assume(_isWithinSupply());
        return (clone.peekStage(0), _isFunded());
    }

    function _assertLockStands(StageFacts memory was, bool wasFunded) private view {
        StageFacts memory stage = clone.peekStage(0);
        bool hasItsList = both(stage.head == was.head, stage.root == was.root);
        bool hasItsTerms = both(stage.vesting == was.vesting, stage.maxSupply == was.maxSupply);
        bool hasItsCounts = both(stage.setAside == was.setAside, stage.claimed == was.claimed);
        assert(both(hasItsList, both(hasItsTerms, hasItsCounts)));
        assert(implies(wasFunded, _isFunded()));
    }

    function _claim(Attempt memory a, uint256 quota) private returns (Before memory was) {
        was = _begin(a);
        drop.claimAllowlist(0, a.vault, a.recipient, a.quantity, quota, 0, _proof());
        _assertListed(a, was, quota, 0);
        _assertDelivery(a, was);
    }

    /// @dev Whether stage 0 has what is set aside for it, or has ended.
    function _isFunded() private view returns (bool) {
        StageFacts memory stage = clone.peekStage(0);
        uint256 end = stage.head >> 64 & type(uint32).max;
        return either(token.balanceOf(address(drop)) >= stage.setAside, both(end != 0, block.timestamp >= end));
    }

    function _setsAStage(bytes4 selector) private pure returns (bool) {
        return either(
            selector == StageOffice.setStage.selector,
            either(selector == TermsOffice.setStageAndTerms.selector, selector == RuleOffice.setStageAndRule.selector)
        );
    }

    function _isClaim(bytes4 selector) private pure returns (bool isClaim) {
        bytes4[7] memory claims = [
            Drop.claimAllowlist.selector,
            Drop.claimGated.selector,
            Drop.claimPublic.selector,
            Drop.claimByRule.selector,
            Drop.claimMany.selector,
            Drop.claimWithPass.selector,
            Drop.claimSigned.selector
        ];
        for (uint256 i; i < claims.length; ++i) {
            isClaim = either(isClaim, selector == claims[i]);
        }
    }
}
