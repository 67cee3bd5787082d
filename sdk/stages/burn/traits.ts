import type { StageTraits } from "../types.ts";

/** A wallet gives up tokens for new ones. No delegation or pass counts. */
export const burnTraits: StageTraits = {
  contractKind: 3,
  hasList: false,
  hasVaults: false,
  usesGateTokens: false,
  hasKnownTerms: true,
  destroys: true,
};
