import type { StageKind } from "../drop/types.ts";
import { allowlistTraits } from "./allowlist/traits.ts";
import { gatedTraits } from "./gated/traits.ts";
import { publicTraits } from "./public/traits.ts";
import { ruleTraits } from "./rule/traits.ts";
import type { StageTraits } from "./types.ts";

const TRAITS: Record<StageKind, StageTraits> = {
  allowlist: allowlistTraits,
  gated: gatedTraits,
  public: publicTraits,
  rule: ruleTraits,
};

export function traitsOf({ kind }: { kind: StageKind }): StageTraits {
  return TRAITS[kind];
}

/** A value that this version does not know counts as a rule whose terms it does not know. */
export function kindOf(contractKind: number): StageKind {
  const kinds = Object.keys(TRAITS) as StageKind[];
  return kinds.find((kind) => TRAITS[kind].contractKind === contractKind) ?? "rule";
}
