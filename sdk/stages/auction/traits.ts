import type { StageTraits } from "../types.ts";

/** The price falls. Without a list, every wallet has the same quota. */
export const auctionTraits: StageTraits = {
  contractKind: 3,
  hasList: false,
  hasVaults: false,
  usesGateTokens: false,
  hasKnownTerms: true,
  hasChangingPrice: true,
  hasRefunds: true,
  counters: ["sales"],
  withList: { hasList: true, hasVaults: true },
};
