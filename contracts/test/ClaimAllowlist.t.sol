// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {MerkleProof} from "@openzeppelin/contracts/utils/cryptography/MerkleProof.sol";
import "../src/Errors.sol" as Errors;
import {Stage} from "../src/Types.sol";
import {IDrop} from "../src/interfaces/IDrop.sol";
import {Base} from "./Base.sol";

contract ClaimAllowlistTest is Base {
    function test_vaultClaimsItsQuotaInParts() public {
        _claim(_allowlist(VAULT, address(0), 1));
        _claim(_allowlist(VAULT, VAULT, 2));
        assertEq(_nft().balanceOf(VAULT), 3);
        assertEq(drop.claimed(ALLOWLIST, VAULT), 3);
        _assertRefused(
            _allowlist(VAULT, VAULT, 1),
            "QuotaExceeded",
            abi.encodeWithSelector(Errors.QuotaExceeded.selector, VAULT, 1, 0)
        );
    }

    function test_delegatePaysAndVaultReceives() public {
        _delegate(VAULT, HOT);
        vm.expectEmit(address(drop));
        emit IDrop.Claimed(ALLOWLIST, VAULT, HOT, VAULT, 2, 2 * PRICE);
        _claim(_allowlist(HOT, VAULT, 2));
        assertEq(_nft().balanceOf(VAULT), 2);
        assertEq(_nft().balanceOf(HOT), 0);
        assertEq(drop.claimed(ALLOWLIST, HOT), 0);
        assertEq(drop.proceeds(), 2 * PRICE);
    }

    function test_twoDelegatesShareOneQuota() public {
        _delegate(VAULT, HOT);
        _delegate(VAULT, OTHER_HOT);
        _claim(_allowlist(HOT, VAULT, 2));
        _assertRefused(
            _allowlist(OTHER_HOT, VAULT, 2),
            "QuotaExceeded",
            abi.encodeWithSelector(Errors.QuotaExceeded.selector, VAULT, 2, 1)
        );
        _claim(_allowlist(OTHER_HOT, VAULT, 1));
        _assertRefused(
            _allowlist(VAULT, VAULT, 1),
            "QuotaExceeded",
            abi.encodeWithSelector(Errors.QuotaExceeded.selector, VAULT, 1, 0)
        );
    }

    function test_newRootKeepsTheCounters() public {
        _claim(_allowlist(VAULT, VAULT, 3));
        Request memory request = _listOnly(ALLOWLIST, VAULT, 4, 0);
        _claim(request);
        _assertRefused(request, "QuotaExceeded", abi.encodeWithSelector(Errors.QuotaExceeded.selector, VAULT, 1, 0));
        assertEq(drop.claimed(ALLOWLIST, VAULT), 4);
    }

    function test_quotaLoweredBelowWhatIsClaimedLeavesNothing() public {
        _claim(_allowlist(VAULT, VAULT, 3));
        _assertRefused(
            _listOnly(ALLOWLIST, VAULT, 1, 0),
            "QuotaExceeded",
            abi.encodeWithSelector(Errors.QuotaExceeded.selector, VAULT, 1, 0)
        );
    }

    function test_newRootEndsOldProofs() public {
        _listOnly(ALLOWLIST, STRANGER, 1, 0);
        _assertRefused(
            _allowlist(VAULT, VAULT, 1),
            "NotOnList",
            abi.encodeWithSelector(Errors.NotOnList.selector, VAULT, _leaf(STRANGER, 1, 0))
        );
    }

    function test_givingTokensAwayRestoresNoQuota() public {
        _claim(_allowlist(VAULT, VAULT, 3));
        vm.prank(VAULT);
        _nft().safeTransferFrom(VAULT, OTHER_VAULT, 2);
        assertEq(drop.claimed(ALLOWLIST, VAULT), 3);
        assertEq(drop.claimed(ALLOWLIST, OTHER_VAULT), 0);
    }

    function test_delegateCannotRedirectTokens() public {
        _delegate(VAULT, HOT);
        _assertRefused(
            _to(HOT, _allowlist(HOT, VAULT, 1)),
            "RecipientNotAllowed",
            abi.encodeWithSelector(Errors.RecipientNotAllowed.selector, VAULT, HOT)
        );
        _claim(_to(VAULT, _allowlist(HOT, VAULT, 1)));
        assertEq(_nft().ownerOf(1), VAULT);
    }

    function test_delegateMayRedirectWhereTheStageSaysSo() public {
        Stage memory stage = _stage(ALLOWLIST);
        stage.deliverToAnyone = true;
        _setStage(ALLOWLIST, stage);
        _delegate(VAULT, HOT);
        _claim(_to(STRANGER, _allowlist(HOT, VAULT, 1)));
        assertEq(_nft().ownerOf(1), STRANGER);
        assertEq(drop.claimed(ALLOWLIST, VAULT), 1);
    }

    function test_vaultMayNameAnyRecipient() public {
        _claim(_to(STRANGER, _allowlist(VAULT, VAULT, 1)));
        assertEq(_nft().ownerOf(1), STRANGER);
        assertEq(drop.claimed(ALLOWLIST, VAULT), 1);
    }

    function test_proofBindsVaultQuotaAndPrice() public {
        bytes32 root = _stage(ALLOWLIST).root;
        _assertRefused(
            _allowlist(STRANGER, address(0), 1),
            "NotOnList",
            abi.encodeWithSelector(Errors.NotOnList.selector, STRANGER, root)
        );
        Request memory request = _allowlist(VAULT, VAULT, 1);
        request.claim.quota += 1;
        _assertRefused(request, "NotOnList", abi.encodeWithSelector(Errors.NotOnList.selector, VAULT, root));
        request = _withValue(0, _allowlist(VAULT, VAULT, 1));
        request.claim.price = 0;
        _assertRefused(request, "NotOnList", abi.encodeWithSelector(Errors.NotOnList.selector, VAULT, root));
    }

    function testFuzz_readsProofsAsOpenZeppelinDoes(bytes32[] memory proof) public {
        Stage memory stage;
        stage.root = MerkleProof.processProof(proof, _leaf(VAULT, QUOTA, PRICE));
        _setStage(ALLOWLIST, stage);
        Request memory request = _allowlist(VAULT, VAULT, 1);
        request.claim.proof = proof;
        _claim(request);
        request.claim.quota += 1;
        _assertRefused(request, "NotOnList", abi.encodeWithSelector(Errors.NotOnList.selector, VAULT, stage.root));
    }

    function test_refusesZeroQuantity() public {
        _assertRefused(
            _allowlist(VAULT, VAULT, 0), "NothingToClaim", abi.encodeWithSelector(Errors.NothingToClaim.selector)
        );
    }

    function test_countsExactlyAcrossTheFullByte() public {
        Request memory request = _listOnly(ALLOWLIST, VAULT, 300, 0);
        _claim(_public(VAULT, 2));
        uint256[4] memory parts = [uint256(254), 1, 1, 44];
        uint256 total;
        for (uint256 i; i < parts.length; ++i) {
            request.claim.quantity = parts[i];
            _claim(request);
            total += parts[i];
            assertEq(drop.claimed(ALLOWLIST, VAULT), total);
        }
        _assertRefused(request, "QuotaExceeded", abi.encodeWithSelector(Errors.QuotaExceeded.selector, VAULT, 44, 0));
        assertEq(drop.claimed(GATED, VAULT), 0);
        assertEq(drop.claimed(PUBLIC, VAULT), 2);
        assertEq(_nft().balanceOf(VAULT), 302);
    }

    function test_moreThanEightStagesCountApart() public {
        for (uint256 stage = 3; stage < 12; ++stage) {
            Request memory request = _listOnly(stage, VAULT, stage, 0);
            request.claim.quantity = stage;
            _claim(request);
            _assertRefused(
                request, "QuotaExceeded", abi.encodeWithSelector(Errors.QuotaExceeded.selector, VAULT, stage, 0)
            );
        }
        for (uint256 stage; stage < 12; ++stage) {
            assertEq(drop.claimed(stage, VAULT), stage < 3 ? 0 : stage);
        }
    }

    function testFuzz_neverExceedsTheQuota(uint8 quota, uint8 first, uint8 second) public {
        Request memory request = _listOnly(ALLOWLIST, VAULT, quota, 0);
        uint256 expected;
        for (uint256 i; i < 2; ++i) {
            request.claim.quantity = i == 0 ? first : second;
            _send(VAULT, 0, _encode(request));
            if (expected + request.claim.quantity <= quota) expected += request.claim.quantity;
        }
        assertEq(_nft().balanceOf(VAULT), expected);
    }
}
