import { type Address, getCreate2Address, type Hex, size, slice, zeroAddress, zeroHash } from "viem";
import { isSameAddress } from "../chain/addresses.ts";
import type { Stage, StageKind } from "../drop/types.ts";
import { ruleCreationHashes } from "../generated/abis.ts";
import { auctionRule } from "./auction/rule.ts";
import { burnRule } from "./burn/rule.ts";
import type { StageRule } from "./types.ts";

/** What the drop's `getRules` returns for a stage. */
export type RuleState = { rule: Address; deployer: Hex; state: Hex };

const RULES: Partial<Record<StageKind, StageRule>> = { burn: burnRule, auction: auctionRule };

export const RULE_KINDS = Object.keys(RULES) as StageKind[];

/** Returns undefined for a kind whose terms are stored in the drop itself, or in a rule that Coldmint does not know. */
export function ruleOf({ kind }: { kind: StageKind }): StageRule | undefined {
  return RULES[kind];
}

/**
 * Recognises a rule by its CREATE2 address. Any contract can copy a rule's answers, or even its runtime code, so only
 * the address proves which creation code made it. `deployer` is the 32 bytes that the rule's `deployer()` returns.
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
  // The encoded state starts with the terms, so both decoders can read it.
  return { kind, rule, ...known?.decodeTerms(state), ...known?.decodeState(state) };
}
