// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Kind} from "./AnyDrop.sol";
import {Campaign} from "./Campaign.sol";
import {PassHandler} from "./PassHandler.sol";

abstract contract Invariants is Campaign {
    PassHandler private handler;

    /// @dev One invariant, because forge would repeat the whole campaign for each.
    function invariant_theRulesHold() public view {
        _noVaultExceedsItsQuota();
        _noGateTokenIsUsedTwice();
        _supplyCapsHold();
        _paymentsEqualWithdrawalsPlusBalance();
        _noTokenReachesAnyoneWhomTheVaultDidNotAllow();
        _noPassExceedsItsBudget();
    }

    /// @dev A run in which nothing happens would prove nothing.
    function afterInvariant() public view {
        require(handler.landed() >= 5, "too few claims went through");
        require(handler.landedByDelegates() != 0, "no delegate's claim went through");
        require(handler.landedByPasses() != 0, "no claim with a pass went through");
        require(handler.landedByOrders() != 0, "no signed claim went through");
        require(handler.refused() >= 5, "too few claims were refused");
    }

    /// @dev Too rare to demand of every run.
    function test_theHandlersClaimsByRuleLand() public {
        for (uint256 seed; seed < 40; ++seed) {
            handler.claimByRule(seed);
        }
        uint256 taken = handler.taken(RULE, VAULT) + handler.taken(RULE, HOT);
        assertEq(taken != 0, drop.stageCount() > RULE);
        invariant_theRulesHold();
    }

    function _start(Kind kind) internal {
        handler = PassHandler(_deploy(type(PassHandler).name, ""));
        target = address(handler);
        drop = handler.start(kind);
    }

    function _noVaultExceedsItsQuota() private view {
        require(handler.overdrafts() == 0, "a vault exceeded its quota");
        for (uint256 i; i < handler.ACTORS(); ++i) {
            address vault = handler.actor(i);
            require(drop.claimed(ALLOWLIST, vault) == handler.taken(ALLOWLIST, vault), "allowlist miscounted");
            require(drop.claimed(PUBLIC, vault) == handler.taken(PUBLIC, vault), "public stage miscounted");
            require(drop.claimed(RULE, vault) == handler.taken(RULE, vault), "rule stage miscounted");
        }
    }

    function _noGateTokenIsUsedTwice() private view {
        for (uint256 id = handler.GATE_TOKENS(); id != 0; --id) {
            require(handler.gateUses(id) == (drop.isGateTokenUsed(GATED, id) ? 1 : 0), "a gate token was miscounted");
        }
    }

    function _supplyCapsHold() private view {
        uint256 held;
        uint256 takenInPublic;
        for (uint256 i; i < handler.ACTORS(); ++i) {
            held += handler.balanceOf(handler.actor(i));
            takenInPublic += handler.taken(PUBLIC, handler.actor(i));
        }
        require(held == drop.totalDelivered(), "deliveries miscounted");
        require(held + drop.reserveLeft() <= handler.SUPPLY(), "the drop exceeded its supply");
        require(takenInPublic <= handler.PUBLIC_CAP(), "the stage exceeded its cap");
    }

    function _paymentsEqualWithdrawalsPlusBalance() private view {
        uint256 held = handler.moneyOf(address(handler.rule()));
        require(handler.paid() == handler.paidOut() + handler.moneyOf(address(drop)) + held, "proceeds do not add up");
        require(handler.paidOut() == _office().totalWithdrawn(), "withdrawals miscounted");
    }

    function _noTokenReachesAnyoneWhomTheVaultDidNotAllow() private view {
        for (uint256 i; i < handler.ACTORS(); ++i) {
            address holder = handler.actor(i);
            require(handler.balanceOf(holder) == handler.rightful(holder), "a token went astray");
        }
    }

    function _noPassExceedsItsBudget() private view {
        PassHandler.Budget[] memory budgets = handler.budgets();
        for (uint256 i; i < budgets.length; ++i) {
            bytes32 pass = budgets[i].pass;
            (uint256 spent, uint256 uses,) = drop.passes().usageOf(pass);
            require(spent == handler.spent(pass) && uses == handler.uses(pass), "a pass was miscounted");
            require(spent <= budgets[i].maxQuantity && uses <= budgets[i].maxUses, "a pass exceeded its budget");
        }
    }
}

contract ERC721Invariants is Invariants {
    function setUp() public override {
        _start(Kind.Numbered);
    }
}

contract ERC1155Invariants is Invariants {
    function setUp() public override {
        _start(Kind.Editions);
    }
}

contract ERC721ForTokensInvariants is Invariants {
    function setUp() public override {
        _start(Kind.NumberedForTokens);
    }
}

contract ERC721MirrorInvariants is Invariants {
    function setUp() public override {
        _start(Kind.Mirror);
    }
}

contract ERC20Invariants is Invariants {
    function setUp() public override {
        _start(Kind.Fungible);
    }
}
