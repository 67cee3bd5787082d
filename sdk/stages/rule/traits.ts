import type { StageTraits } from "../types.ts";

/** An outside contract says who may claim what. No config names it: its owner added it by hand. */
export const ruleTraits: StageTraits = {
  contractKind: 3,
  hasList: false,
  hasVaults: true,
  usesGateTokens: false,
  hasKnownTerms: false,
};
