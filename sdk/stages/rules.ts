import { type Address, getCreate2Address, type Hex, size, slice, zeroAddress, zeroHash } from "viem";
import { isSameAddress } from "../chain/addresses.ts";
import type { Stage, StageKind } from "../drop/types.ts";
import { ruleCreationHashes } from "../generated/abis.ts";
import { auctionRule } from "./auction/rule.ts";
import { burnRule } from "./burn/rule.ts";
import type { StageRule } from "./types.ts";

/** What the drop's `getRules` gives for a stage. */
export type RuleState = { rule: Address; deployer: Hex; state: Hex };

const RULES: Partial<Record<StageKind, StageRule>> = { burn: burnRule, auction: auctionRule };

export const RULE_KINDS = Object.keys(RULES) as StageKind[];

/** Undefined for a kind whose terms the drop keeps itself, or that these tools do not know. */
export function ruleOf({ kind }: { kind: StageKind }): StageRule | undefined {
  return RULES[kind];
}

/**
 * Any contract can say that it is an auction, and even have an auction's code. Only its address shows what it was
 * created from. `deployer` is the word that the rule's `deployer()` answers.
 */
export function kindOfRule(rule: Address, deployer: Hex): StageKind {
  const isMadeFrom = ({ contract }: StageRule): boolean =>
    isSameAddress(
      rule,
      getCreate2Address({
        from: slice(deployer, 12),
        salt: zeroHash,
        bytecodeHash: ruleCreationHashes[contract],
      }),
    );
  return (size(deployer) === 32 && RULE_KINDS.find((kind) => isMadeFrom(RULES[kind] as StageRule))) || "rule";
}

export function fromRuleState({ rule, deployer, state }: RuleState): Partial<Stage> {
  if (rule === zeroAddress) return {};
  const kind = kindOfRule(rule, deployer);
  const known = ruleOf({ kind });
  // A state starts with the terms.
  return { kind, rule, ...known?.decodeTerms(state), ...known?.decodeState(state) };
}
