import type { StageTraits } from "../types.ts";

/** Every wallet has the same quota. */
export const publicTraits: StageTraits = {
  contractKind: 2,
  hasList: false,
  hasVaults: false,
  usesGateTokens: false,
  hasKnownTerms: true,
};
