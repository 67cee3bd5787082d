import type { StageTraits } from "../types.ts";

/** A wallet burns tokens to get new ones. Delegations and passes do not apply. */
export const burnTraits: StageTraits = {
  contractKind: 3,
  hasList: false,
  hasVaults: false,
  usesGateTokens: false,
  hasKnownTerms: true,
  destroys: true,
};
