import type { StageTraits } from "../types.ts";

/** Each vault on a list has its own quota and price. */
export const allowlistTraits: StageTraits = {
  contractKind: 0,
  hasList: true,
  hasVaults: true,
  usesGateTokens: false,
  hasKnownTerms: true,
};
