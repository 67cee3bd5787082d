import { type Address, zeroAddress } from "viem";
import { sum } from "../amounts.ts";
import { type ContractCall, contractCall } from "../chain/call.ts";
import { RefusedError } from "../drop/refusals.ts";
import type { Claim, ClaimChoice, Drop, Eligibility } from "../drop/types.ts";
import { isUnlimited } from "../drop/words.ts";
import { ColdmintError } from "../errors.ts";
import { routeOf } from "../extensions/claimRoutes.ts";
import { dropAbi } from "../generated/abis.ts";
import { claimsOf } from "../stages/claims.ts";
import { findStage } from "../stages/liveStages.ts";
import { option } from "../wording.ts";

export type { Claim };

/** Turns an eligibility into a claim, or throws its refusal. */
export function prepareClaim(drop: Drop, eligibility: Eligibility, choice: ClaimChoice = {}): Claim {
  if (eligibility.refusal) throw new RefusedError(eligibility.refusal);
  if (choice.quantity === undefined && isUnlimited(eligibility.claimable))
    throw new ColdmintError(
      `Neither the quota nor the supply has a limit, so say how much to claim, with ${option("quantity")}.`,
      { code: "QuantityNeeded", values: { stage: eligibility.stage }, option: "quantity" },
    );
  return draftClaim(drop, eligibility, choice);
}

/** Like `prepareClaim`, but it also accepts an eligibility that is refused for now. */
export function draftClaim(drop: Drop, eligibility: Eligibility, choice: ClaimChoice): Claim {
  const { vault, quota, price, proof = [] } = eligibility;
  const route = routeOf(eligibility);
  const { quantity = eligibility.claimable, recipient = vault } = choice;
  const stage = findStage(drop, eligibility.stage);
  const claim = { stage: stage.number, vault, recipient, quantity, quota, price, proof, tokenIds: [] };
  return {
    ...claim,
    ...(route && { [route.flag]: true }),
    ...claimsOf(stage).choose?.(drop, stage, eligibility, choice),
  };
}

export function quantityOf(claims: readonly Claim[]): bigint {
  return sum(claims.map(({ quantity }) => quantity));
}

/** What the claims cost together, in the drop's currency. */
export function costOf(claims: readonly Claim[]): bigint {
  return sum(claims.map(({ quantity, price }) => quantity * price));
}

/** The value that the claims' transaction carries, which is 0 if the currency is an ERC-20. */
export function coinDue(drop: Drop, claims: readonly Claim[]): bigint {
  return drop.currency.address ? 0n : costOf(claims);
}

/** The one transaction that makes all these claims. A single claim uses the plain function, which costs less. */
export function claimCall(drop: Drop, claims: readonly Claim[]): ContractCall {
  const value = coinDue(drop, claims);
  for (const claim of claims) {
    const route = routeOf(claim);
    if (!route) continue;
    if (claims.length === 1) return route.claimCall(drop, claim);
    throw new ColdmintError("One of these claims takes transactions of its own. Use sendClaims.", {
      code: "ClaimNeedsOwnTransaction",
    });
  }
  const encoded = claims.map((claim) => ({
    ...claim,
    stage: BigInt(claim.stage),
    // Zero means the vault. A gated claim names it instead, so that it fails rather than pays for a stranger if its
    // gate token has just been sold.
    recipient: claim.recipient === claim.vault && !claim.tokenIds.length ? zeroAddress : claim.recipient,
  }));
  const [only] = encoded;
  if (!only || encoded.length > 1) return contractCall(drop.address, dropAbi, "claimMany", [encoded], value);
  return claimsOf(findStage(drop, Number(only.stage))).claimCall(drop, only, value);
}

/** The read that tells whether a caller may make this claim. */
export function checkCall(drop: Drop, caller: Address, claim: Claim): ContractCall {
  // The drop's check does not know a route's delegations, so it is asked about the vault itself.
  return claimsOf(findStage(drop, claim.stage)).checkCall(drop, routeOf(claim) ? claim.vault : caller, {
    ...claim,
    stage: BigInt(claim.stage),
  });
}
