import type { StageTraits } from "../types.ts";

/**
 * An outside contract decides who may claim what. A config cannot name this kind: the drop's owner added the stage by
 * hand.
 */
export const ruleTraits: StageTraits = {
  contractKind: 3,
  hasList: false,
  hasVaults: true,
  usesGateTokens: false,
  hasKnownTerms: false,
};
