import type { StageKind } from "../../../sdk/drop/types.ts";
import { allowlistCard } from "./allowlist.tsx";
import { auctionCard } from "./auction.tsx";
import { burnCard } from "./burn.tsx";
import { gatedCard } from "./gated.tsx";
import { publicCard } from "./public.ts";
import { ruleCard } from "./rule.tsx";
import type { Card } from "./types.ts";

export const CARDS: Record<StageKind, Card> = {
  allowlist: allowlistCard,
  gated: gatedCard,
  public: publicCard,
  burn: burnCard,
  auction: auctionCard,
  rule: ruleCard,
};
