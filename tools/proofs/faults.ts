/** A change to a file of contracts/src, which is in force where `FAULT` is true. */
export type Fault = { name: string; file: string; from: string; to: string; caughtBy: string[] };

const skip = (condition: string): Pick<Fault, "from" | "to"> => ({
  from: `if (${condition})`,
  to: `if (!FAULT && (${condition}))`,
});

const inEveryClone = (check: string): string[] =>
  ["Erc721", "Erc1155", "Mirror", "Erc20"].map((kind) => `${kind}Clone.${check}`);

export const FAULTS: Fault[] = [
  {
    name: "a quota is not checked",
    file: "abstracts/Entitlements.sol",
    from: "if (quantity > left) revert Errors.QuotaExceeded",
    to: "if (!FAULT && quantity > left) revert Errors.QuotaExceeded",
    caughtBy: ["Erc721Allowlist.allowlistClaim"],
  },
  {
    name: "a list is not checked",
    file: "abstracts/Entitlements.sol",
    ...skip("root != stored.root"),
    caughtBy: ["Erc20Allowlist.allowlistClaim"],
  },
  {
    name: "a packed count wipes its neighbours",
    file: "ERC721Drop.sol",
    from: "~(FULL_BYTE << shift)",
    to: "(FAULT ? 0 : ~(FULL_BYTE << shift))",
    caughtBy: ["Erc721Public.aClaimLeavesOtherCounts"],
  },
  {
    name: "a used gate token counts",
    file: "abstracts/Entitlements.sol",
    ...skip("isGateTokenUsed(stage, tokenId)"),
    caughtBy: ["MirrorGated.gatedClaim", "Erc20Gated.noGateTokenIsSpentTwice"],
  },
  {
    name: "a whole claim can be repeated",
    file: "abstracts/WholeClaims.sol",
    ...skip("stored.claimedPlaces.get(place)"),
    caughtBy: ["LockedStages.noLeafIsSpentTwice"],
  },
  {
    name: "anyone is a delegate",
    file: "abstracts/Delegations.sol",
    from: "if (v2.checkDelegateForContract",
    to: "if (FAULT || v2.checkDelegateForContract",
    caughtBy: ["Erc1155Allowlist.allowlistClaim"],
  },
  {
    name: "a delegate chooses the recipient",
    file: "abstracts/Entitlements.sol",
    from: "|| stored.deliverToAnyone)",
    to: "|| stored.deliverToAnyone || FAULT)",
    caughtBy: ["Erc1155Gated.gatedClaim"],
  },
  {
    name: "a delegate burns",
    file: "rules/BurnRule.sol",
    ...skip("request.claimant != request.vault"),
    caughtBy: ["Burns.aClaimBurnsOnlyTheCallersTokens"],
  },
  {
    name: "anyone commands a burner",
    file: "rules/Burner.sol",
    ...skip("msg.sender != _rule"),
    caughtBy: ["Burns.theBurnerObeysOnlyItsRule"],
  },
  {
    name: "the supply is not checked",
    file: "abstracts/Supply.sol",
    from: "if (quantity > left) revert SupplyExceeded",
    to: "if (!FAULT && quantity > left) revert SupplyExceeded",
    caughtBy: ["Erc721Public.publicClaim"],
  },
  {
    name: "a stage's cap is not checked",
    file: "abstracts/Stages.sol",
    from: "if (stored.maxSupply == 0)",
    to: "if (FAULT || stored.maxSupply == 0)",
    caughtBy: ["Erc721Public.publicClaim"],
  },
  {
    name: "too much coin is taken",
    file: "abstracts/Proceeds.sol",
    from: "if (msg.value != due)",
    to: "if (FAULT ? msg.value < due : msg.value != due)",
    caughtBy: ["Erc721Allowlist.allowlistClaim"],
  },
  {
    name: "a refund stays in the proceeds",
    file: "Drop.sol",
    from: "{value: forRule - heldInCurrency}",
    to: "{value: FAULT ? 0 : forRule - heldInCurrency}",
    caughtBy: ["Erc1155Rule.ruleClaim"],
  },
  {
    name: "a payee's withdrawals are forgotten",
    file: "shared/ProceedsOffice.sol",
    from: "- state.withdrawn[payee];",
    to: "- (FAULT ? 0 : state.withdrawn[payee]);",
    caughtBy: ["CoinProceeds.noPayeeGetsMoreThanItsShare", "CurrencyProceeds.noPayeeGetsMoreThanItsShare"],
  },
  {
    name: "a share goes to a stranger",
    file: "shared/ProceedsOffice.sol",
    from: "_payShare(payee, payee);",
    to: "_payShare(payee, FAULT ? address(0xbad) : payee);",
    caughtBy: ["CoinProceeds.noPayeeGetsMoreThanItsShare"],
  },
  {
    name: "an auction settles before it has sold out",
    file: "rules/AuctionRule.sol",
    from: "|| sales.sold < terms.supply",
    to: "|| (!FAULT && sales.sold < terms.supply)",
    caughtBy: ["Auctions.anAuctionSettlesOnceAndOnlyWhenSoldOut"],
  },
  {
    name: "anyone commands a purse",
    file: "rules/Purse.sol",
    ...skip("msg.sender != _rule"),
    caughtBy: ["Auctions.thePurseObeysOnlyItsRule"],
  },
  {
    name: "a locked stage can be rewritten",
    file: "shared/StageOffice.sol",
    ...skip("stored.traits & LOCKED != 0"),
    caughtBy: ["LockedStages.aLockedStageCannotBeSet"],
  },
  {
    name: "reclaim takes what is set aside",
    file: "ERC20Drop.sol",
    from: "mints ? 0 : Locks",
    to: "mints || FAULT ? 0 : Locks",
    caughtBy: ["LockedStages.noFunctionTakesFromALock"],
  },
  {
    name: "the supply can be lowered into a lock",
    file: "shared/BackOffice.sol",
    from: "+ Locks.setAside();",
    to: "+ (FAULT ? 0 : Locks.setAside());",
    caughtBy: ["LockedStages.noFunctionTakesFromALock"],
  },
  {
    name: "a new lock overbooks the supply",
    file: "shared/TermsOffice.sol",
    ...skip("amount > left"),
    caughtBy: ["LockedStages.aNewStageLeavesALock"],
  },
  {
    name: "other stages spend what is set aside",
    file: "ERC20Drop.sol",
    from: "HAS_LOCKS == 0 ? 0",
    to: "HAS_LOCKS == 0 || FAULT ? 0",
    caughtBy: ["LockedStages.otherStagesLeaveALockFunded"],
  },
  {
    name: "a locked claim is not booked",
    file: "abstracts/Stages.sol",
    ...skip("traits & LOCKED != 0"),
    caughtBy: ["LockedStages.lockedClaim"],
  },
  {
    name: "vesting is not checked",
    file: "abstracts/Entitlements.sol",
    ...skip("traits & VESTS != 0"),
    caughtBy: ["VestingStages.noClaimRunsAheadOfItsVesting"],
  },
  {
    name: "all is vested before the start",
    file: "libraries/Schedules.sol",
    from: "vesting.start) return 0;",
    to: "vesting.start) return FAULT ? quota : 0;",
    caughtBy: ["VestingStages.vestingRunsFromNothingToTheQuota"],
  },
  {
    name: "anyone holds a pass",
    file: "Drop.sol",
    ...skip("holder != msg.sender"),
    caughtBy: ["PassChains.aClaimWithAPass"],
  },
  {
    name: "only the first link has a budget",
    file: "passes/Passes.sol",
    from: "if (quantity > left)",
    to: "if (quantity > left && !(FAULT && pass.parent != 0))",
    caughtBy: ["PassChains.aChainKeepsEveryLinksBounds"],
  },
  {
    name: "a clone can be set up again",
    file: "shared/Office.sol",
    ...skip("address(this).code.length != 0"),
    caughtBy: [...inEveryClone("nothingSetsACloneUpAgain"), ...inEveryClone("noExtrasAreSetUpLater")],
  },
  {
    name: "storage can choose another part",
    file: "abstracts/Parts.sol",
    from: "return Forward.thisCall(_backOffice);",
    to: "uint256 other; assembly { other := sload(0xbad) } return Forward.thisCall(FAULT && other != 0 ? _passes : _backOffice);",
    caughtBy: inEveryClone("noStateChangesTheCodeThatRuns"),
  },
];
