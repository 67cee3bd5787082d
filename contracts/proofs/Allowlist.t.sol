// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {StageKind} from "../src/Types.sol";
import {Attempt, Before, ClaimProof} from "./support/ClaimProof.sol";
import {Erc1155Kind, Erc20Kind, Erc721Kind} from "./support/Kinds.sol";

abstract contract AllowlistProof is ClaimProof {
    function setUp() public {
        _deploy(_usualPins());
    }

    function _claim(Attempt memory a, uint256 quota, uint256 price, uint8 withoutTraits) internal {
        clone.pinStage(a.stage, StageKind.Allowlist, withoutTraits, 0);
        uint256 claimed = drop.claimed(a.stage, a.vault);
        Before memory was = _begin(a);
        drop.claimAllowlist{value: a.value}(a.stage, a.vault, a.recipient, a.quantity, quota, price, _proof());

        _assertListed(a, was, quota, price);
        _assertQuota(a, claimed, quota);
        _assertDelivery(a, was);
        _assertCaps(a, was);
        _assertPayment(a, was, _costOf(a.quantity, price), _costOf(a.quantity, price));
    }
}

/// @dev The paths multiply, so the NFT drops prove their stage caps in Public.t.sol and Gated.t.sol.
contract Erc721Allowlist is AllowlistProof, Erc721Kind {
    function check_allowlistClaim(Attempt memory a, uint256 quota, uint256 price) public {
        _claim(a, quota, price, ALL_TRAITS);
    }
}

contract Erc1155Allowlist is AllowlistProof, Erc1155Kind {
    function check_allowlistClaim(Attempt memory a, uint256 quota, uint256 price) public {
        _claim(a, quota, price, ALL_TRAITS);
    }
}

contract Erc20Allowlist is AllowlistProof, Erc20Kind {
    function check_allowlistClaim(Attempt memory a, uint256 quota, uint256 price) public {
        _claim(a, quota, price, TERMS);
    }
}

