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
  // This must come before the other kinds with the same `contractKind`, so that `kindOf` returns it. `kindOfRule`
  // tells them apart.
  rule: ruleTraits,
  burn: burnTraits,
  auction: auctionTraits,
};

/** Accepts a deployed stage, or a stage from a config. */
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

/** A value that this version does not know is treated as a stage with an unknown rule. */
export function kindOf(contractKind: number): StageKind {
  const kinds = Object.keys(TRAITS) as StageKind[];
  return kinds.find((kind) => TRAITS[kind].contractKind === contractKind) ?? "rule";
}
