import { type Hex, zeroHash } from "viem";
import type { StageKind } from "../drop/types.ts";
import { allowlistTraits } from "./allowlist/traits.ts";
import { auctionTraits } from "./auction/traits.ts";
import { burnTraits } from "./burn/traits.ts";
import { gatedTraits } from "./gated/traits.ts";
import { publicTraits } from "./public/traits.ts";
import { ruleTraits } from "./rule/traits.ts";
import type { StageTraits } from "./types.ts";

const TRAITS: Record<StageKind, StageTraits> = {
  allowlist: allowlistTraits,
  gated: gatedTraits,
  public: publicTraits,
  // Before the kinds that are rules too, which only their rule tells apart.
  rule: ruleTraits,
  burn: burnTraits,
  auction: auctionTraits,
};

/** For a stage on chain, or in a config. */
export function traitsOf({
  kind,
  root = zeroHash,
  list,
}: {
  kind: StageKind;
  root?: Hex;
  list?: unknown;
}): StageTraits {
  const traits = TRAITS[kind];
  return list || root !== zeroHash ? { ...traits, ...traits.withList } : traits;
}

/** A value that this version does not know counts as a rule whose terms it does not know. */
export function kindOf(contractKind: number): StageKind {
  const kinds = Object.keys(TRAITS) as StageKind[];
  return kinds.find((kind) => TRAITS[kind].contractKind === contractKind) ?? "rule";
}
