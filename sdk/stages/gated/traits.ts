import type { StageTraits } from "../types.ts";

/** Each token of another collection entitles its owner once. */
export const gatedTraits: StageTraits = {
  contractKind: 1,
  hasList: false,
  hasVaults: true,
  usesGateTokens: true,
  hasKnownTerms: true,
};
