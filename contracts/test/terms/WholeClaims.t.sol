// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Hashes} from "@openzeppelin/contracts/utils/cryptography/Hashes.sol";
import "../../src/Errors.sol" as Errors;
import {Stage, Terms, Vesting} from "../../src/Types.sol";
import {TermsBase} from "./TermsBase.sol";

contract WholeClaimsTest is TermsBase {
    function test_aVaultClaimsEverythingOnce() public {
        _deployFunded(OWED);
        _setTerms(_whole(OWED));
        bytes memory expected = abi.encodeWithSelector(Errors.WholeQuotaOnly.selector, 2, QUOTA);
        _assertRefused(_allowlist(VAULT, VAULT, 2), "WholeQuotaOnly", expected);
        expected = abi.encodeWithSelector(Errors.NothingToClaim.selector);
        _assertRefused(_allowlist(VAULT, VAULT, 0), "NothingToClaim", expected);
        expected = abi.encodeWithSelector(Errors.NotDelegated.selector, HOT, VAULT, drop);
        _assertRefused(_allowlist(HOT, VAULT, QUOTA), "NotDelegated", expected);
        Request memory request = _allowlist(VAULT, VAULT, QUOTA);
        _assertReverts(_withValue(1, request), abi.encodeWithSelector(Errors.WrongPayment.selector, 1, 0));

        _claim(_withValue(0, request));
        _assertRefused(request, "QuotaExceeded", abi.encodeWithSelector(Errors.QuotaExceeded.selector, VAULT, QUOTA, 0));
        assertEq(token.balanceOf(VAULT), QUOTA);
        assertEq(drop.totalDelivered(), QUOTA);
        assertTrue(_isClaimed(VAULT));
        assertFalse(_isClaimed(OTHER_VAULT));
    }

    function test_theChainRefusesToGuessWhatIsClaimed() public {
        _deployFunded(OWED);
        _setTerms(_whole(OWED));
        vm.expectRevert(abi.encodeWithSelector(Errors.AskIsClaimed.selector, ALLOWLIST));
        drop.claimed(ALLOWLIST, VAULT);
        vm.expectRevert(abi.encodeWithSelector(Errors.NotOnList.selector, HOT, _stage(ALLOWLIST).root));
        _isClaimed(HOT);
    }

    function test_isClaimedAnswersForOtherStagesToo() public {
        _claim(_allowlist(VAULT, VAULT, QUOTA - 1));
        assertFalse(_isClaimed(VAULT));
        _claim(_allowlist(VAULT, VAULT, 1));
        assertTrue(_isClaimed(VAULT));
    }

    function test_itHandsOutNoMoreThanItSetAside() public {
        _deployFunded(OWED);
        _setTerms(_whole(2));
        bytes memory expected = abi.encodeWithSelector(Errors.StageSupplyExceeded.selector, ALLOWLIST, QUOTA, 2);
        _assertRefused(_allowlist(VAULT, VAULT, QUOTA), "StageSupplyExceeded", expected);
    }

    /// @dev The tree of OpenZeppelin's library, whose leaves lie at two depths.
    function testFuzz_everyLeafHasItsOwnBit(uint8 size, uint96 salt) public {
        uint256 count = 1 + size % 20;
        bytes32[] memory tree = new bytes32[](2 * count);
        for (uint256 i = tree.length - 1; i != 0; --i) {
            tree[i] =
                i >= count ? _leaf(_vault(salt, i), 1, 0) : Hashes.commutativeKeccak256(tree[2 * i], tree[2 * i + 1]);
        }
        _deployFunded(count);
        Stage memory stage;
        stage.root = tree[1];
        _setTerms(ALLOWLIST, stage, _whole(count));

        for (uint256 i = count; i < tree.length; ++i) {
            Request memory request = _allowlist(_vault(salt, i), _vault(salt, i), 1);
            (request.claim.quota, request.claim.proof) = (1, _proof(tree, i));
            _claim(request);
        }
        assertEq(token.balanceOf(address(drop)), 0);
    }

    function test_itNeedsALockedTokenStageThatNobodyHasClaimedIn() public {
        bytes4 refusal = Errors.WholeClaimsNotPossible.selector;
        _assertTermsRefused(_stage(ALLOWLIST), _whole(OWED), refusal);

        _deployFunded(OWED);
        Stage memory stage = _stage(ALLOWLIST);
        Terms memory terms = _whole(0);
        terms.locked = false;
        _assertTermsRefused(stage, terms, refusal);
        terms = _whole(OWED);
        terms.vesting = Vesting(NOW, NOW + 1, 0, 0, 0);
        _assertTermsRefused(stage, terms, refusal);
        stage.maxSupply = 1;
        _assertTermsRefused(stage, _whole(OWED), refusal);

        _claim(_allowlist(VAULT, VAULT, 1));
        _assertTermsRefused(_stage(ALLOWLIST), _whole(OWED - 1), refusal);
        _setTerms(3, _stage(ALLOWLIST), _whole(OWED));
    }

    function _whole(uint256 setAside) private pure returns (Terms memory terms) {
        terms = _locked(setAside);
        terms.whole = true;
    }

    function _isClaimed(address vault) private view returns (bool) {
        return _office().isClaimed(ALLOWLIST, vault, QUOTA, unitPrice, _allowlist(vault, vault, 0).claim.proof);
    }

    function _vault(uint96 salt, uint256 index) private pure returns (address) {
        return address(bytes20(keccak256(abi.encode(salt, index))));
    }

    function _proof(bytes32[] memory tree, uint256 index) private pure returns (bytes32[] memory proof) {
        uint256 depth;
        while (index >> (depth + 1) != 0) ++depth;
        proof = new bytes32[](depth);
        for (uint256 level; level < depth; ++level) {
            proof[level] = tree[(index >> level) ^ 1];
        }
    }
}
