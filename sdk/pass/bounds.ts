import { type Address, zeroAddress } from "viem";
import { max, min } from "../amounts.ts";
import type { Drop, Stage } from "../drop/types.ts";
import { describeQuantity, describeTime, describeTokenIds, isUnlimited } from "../drop/words.ts";
import { traitsOf } from "../stages/traits.ts";
import { plural } from "../text.ts";
import type { PassTerms } from "./types.ts";

/** What a chain of passes allows. Each bound is the narrowest among the chain's links. */
export type Bounds = {
  vault: Address;
  stages: bigint[];
  maxQuantity: bigint;
  maxUses: bigint;
  notBefore: bigint;
  expiry: bigint;
  /** Undefined if the holder chooses. */
  recipient?: Address;
  /** Undefined if the pass may use any of the vault's gate tokens. */
  gateTokenIds?: bigint[];
  mayPassOn: boolean;
  enforcers: Address[];
};

export function boundsOf(chain: readonly PassTerms[]): Bounds {
  const { vault } = chain[0] as PassTerms;
  const each = (key: "maxQuantity" | "maxUses" | "notBefore" | "expiry") =>
    chain.map((terms) => terms[key]) as [bigint, ...bigint[]];
  const fixed = chain.find((terms) => !terms.holderChoosesRecipient)?.recipient;
  return {
    vault,
    stages: common(chain.map((terms) => terms.stages)) ?? [],
    maxQuantity: min(...each("maxQuantity")),
    maxUses: min(...each("maxUses")),
    notBefore: max(...each("notBefore")),
    expiry: min(...each("expiry")),
    recipient: fixed === zeroAddress ? vault : fixed,
    gateTokenIds: common(chain.map((terms) => terms.gateTokenIds).filter((ids) => ids.length)),
    mayPassOn: chain.every((terms) => terms.mayPassOn),
    enforcers: chain.flatMap((terms) => terms.caveats.map(({ enforcer }) => enforcer)),
  };
}

/** Whether `maxUses` limits anything. Each claim takes at least one token, so as many uses as tokens are no limit. */
export function limitsUses({ maxUses, maxQuantity }: Bounds): boolean {
  return maxUses < maxQuantity && !isUnlimited(maxUses);
}

/** The drop's stages that a pass works in. */
export function stagesWithin(drop: Drop, { stages }: Bounds): Stage[] {
  return drop.stages.filter((stage) => traitsOf(stage).hasVaults && stages.includes(BigInt(stage.number)));
}

/** The bounds as sentences, for whoever is about to sign or redeem. */
export function describeBounds(drop: Drop, bounds: Bounds): string[] {
  const { vault, maxQuantity, maxUses, notBefore, expiry, recipient, gateTokenIds, enforcers } = bounds;
  const ungated = stagesWithin(drop, bounds).filter((stage) => !traitsOf(stage).usesGateTokens);
  const unbounded = ungated.length
    ? ` They do not limit it in ${ungated.map(({ name }) => name).join(" and ")}.`
    : "";
  return [
    `Claims up to ${describeQuantity(drop, maxQuantity)} of what ${vault} is entitled to, in ${describeStages(drop, bounds)}.`,
    limitsUses(bounds) && `Works for at most ${plural(maxUses, "claim")}.`,
    `Works ${notBefore ? `from ${describeTime(notBefore)} ` : ""}until ${expiry >> 40n ? "it is revoked" : describeTime(expiry)}.`,
    recipient
      ? `The tokens go to ${recipient === vault ? "the vault" : recipient}.`
      : "Its holder chooses where the tokens go, and may keep them.",
    gateTokenIds &&
      `In a gated stage, uses only the gate tokens ${describeTokenIds(gateTokenIds) || "that it names, which are none"}.${unbounded}`,
    bounds.mayPassOn ? "Its holder may pass it on, within these bounds." : "It cannot be passed on.",
    ...enforcers.map((enforcer) => `The contract ${enforcer} may refuse any claim.`),
  ].filter((line) => typeof line === "string");
}

export function describeStages(drop: Drop, { stages }: Bounds): string {
  return (
    stages.map((number) => drop.stages[Number(number)]?.name ?? `stage ${number}`).join(" and ") || "no stage"
  );
}

function common(lists: readonly (readonly bigint[])[]): bigint[] | undefined {
  return lists[0]?.filter((value) => lists.every((list) => list.includes(value)));
}
