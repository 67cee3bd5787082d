import { type Address, type Hex, zeroAddress } from "viem";
import type { Stage, StageKind } from "../drop/types.ts";
import { ruleCodeHashes } from "../generated/abis.ts";
import { auctionRule } from "./auction/rule.ts";
import { burnRule } from "./burn/rule.ts";
import type { StageRule } from "./types.ts";

/** What the drop's `getRules` gives for a stage. */
export type RuleState = { rule: Address; codeHash: Hex; state: Hex };

const RULES: Partial<Record<StageKind, StageRule>> = { burn: burnRule, auction: auctionRule };

export const RULE_KINDS = Object.keys(RULES) as StageKind[];

/** Undefined for a kind whose terms the drop keeps itself, or that these tools do not know. */
export function ruleOf({ kind }: { kind: StageKind }): StageRule | undefined {
  return RULES[kind];
}

/** A rule is known by its code alone: any contract can say that it is an auction, or ask for an approval. */
export function kindOfRule(codeHash: Hex): StageKind {
  return (
    RULE_KINDS.find((kind) => ruleCodeHashes[(RULES[kind] as StageRule).contract] === codeHash) ?? "rule"
  );
}

export function fromRuleState({ rule, codeHash, state }: RuleState): Partial<Stage> {
  if (rule === zeroAddress) return {};
  const kind = kindOfRule(codeHash);
  const known = ruleOf({ kind });
  // A state starts with the terms.
  return { kind, rule, ...known?.decodeTerms(state), ...known?.decodeState(state) };
}
