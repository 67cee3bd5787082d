import { type Address, type Hex, zeroAddress } from "viem";
import { sum } from "../amounts.ts";
import { type ContractCall, contractCall } from "../chain/call.ts";
import { ColdmintError } from "../errors.ts";
import { dropAbi } from "../generated/abis.ts";
import { type Eligibility, isUsable } from "./getEligibility.ts";
import { RefusedError, refusal } from "./refusals.ts";
import { findStage } from "./stages.ts";
import type { Drop } from "./types.ts";
import { describeQuantity } from "./words.ts";

/** One vault's claim in one stage, ready to send. */
export type Claim = {
  stage: number;
  vault: Address;
  recipient: Address;
  quantity: bigint;
  quota: bigint;
  price: bigint;
  proof: Hex[];
  tokenIds: bigint[];
};

/** How much of an eligibility to claim: by default, all of it, to the vault. */
export type ClaimChoice = { quantity?: bigint; tokenIds?: readonly bigint[]; recipient?: Address };

/** Turns an eligibility into a claim, or throws its refusal. */
export function prepareClaim(drop: Drop, eligibility: Eligibility, choice: ClaimChoice = {}): Claim {
  if (eligibility.refusal) throw new RefusedError(eligibility.refusal);
  return draftClaim(drop, eligibility, choice);
}

/** As `prepareClaim`, also for a claim that cannot be made yet. */
export function draftClaim(drop: Drop, eligibility: Eligibility, choice: ClaimChoice): Claim {
  const { vault, quota, price, proof = [], gateTokens = [] } = eligibility;
  const { quantity = eligibility.claimable, recipient = vault } = choice;
  const stage = findStage(drop, eligibility.stage);
  const claim = { stage: stage.number, vault, recipient, quantity, quota, price, proof, tokenIds: [] };
  if (stage.kind !== "gated") return claim;

  const usable = gateTokens.filter(isUsable).map(({ tokenId }) => tokenId);
  const most = BigInt(usable.length) * stage.quota;
  if (!choice.tokenIds && quantity > most)
    throw new RefusedError(refusal(drop, "QuotaExceeded", vault, quantity, most));
  if (!choice.tokenIds && quantity % stage.quota) {
    throw new ColdmintError(
      `Each gate token yields ${describeQuantity(drop, stage.quota)} here. Ask for a multiple of that.`,
    );
  }
  const tokenIds = [...(choice.tokenIds ?? usable.slice(0, Number(quantity / stage.quota)))];
  return { ...claim, quantity: BigInt(tokenIds.length) * stage.quota, tokenIds };
}

export function quantityOf(claims: readonly Claim[]): bigint {
  return sum(claims.map(({ quantity }) => quantity));
}

/** What the claims cost together, in the drop's currency. */
export function costOf(claims: readonly Claim[]): bigint {
  return sum(claims.map(({ quantity, price }) => quantity * price));
}

/** The one transaction that makes all these claims. A single claim uses the plain function, which costs less. */
export function claimCall(drop: Drop, claims: readonly Claim[]): ContractCall {
  const value = drop.currency.address ? 0n : costOf(claims);
  const encoded = claims.map((claim) => ({
    ...claim,
    stage: BigInt(claim.stage),
    // Naming the vault makes a gated claim fail, rather than pay for a stranger, if its gate token has just been sold.
    recipient: claim.recipient === claim.vault && !claim.tokenIds.length ? zeroAddress : claim.recipient,
  }));
  const [only] = encoded;
  if (!only || encoded.length > 1) return contractCall(drop.address, dropAbi, "claimMany", [encoded], value);

  const { stage, vault, recipient, quantity, quota, price, proof, tokenIds } = only;
  switch (findStage(drop, Number(stage)).kind) {
    case "allowlist":
      return contractCall(
        drop.address,
        dropAbi,
        "claimAllowlist",
        [stage, vault, recipient, quantity, quota, price, proof],
        value,
      );
    case "gated":
      return contractCall(drop.address, dropAbi, "claimGated", [stage, tokenIds, recipient], value);
    case "public":
      return contractCall(drop.address, dropAbi, "claimPublic", [stage, recipient, quantity], value);
  }
}

/** The read that tells whether a caller may make this claim. */
export function checkCall(drop: Drop, caller: Address, claim: Claim): ContractCall {
  const { vault, recipient, quantity, quota, price, proof, tokenIds } = claim;
  const stage = BigInt(claim.stage);
  switch (findStage(drop, claim.stage).kind) {
    case "allowlist":
      return contractCall(drop.address, dropAbi, "checkAllowlist", [
        caller,
        stage,
        vault,
        recipient,
        quantity,
        quota,
        price,
        proof,
      ]);
    case "gated":
      return contractCall(drop.address, dropAbi, "checkGated", [caller, stage, tokenIds, recipient]);
    case "public":
      return contractCall(drop.address, dropAbi, "checkPublic", [caller, stage, quantity]);
  }
}
