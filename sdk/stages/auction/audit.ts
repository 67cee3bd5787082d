import { entryOf } from "../../allowlist/diffLists.ts";
import type { Auction, Drop } from "../../drop/types.ts";
import { QuotaTracker } from "../QuotaTracker.ts";
import { traitsOf } from "../traits.ts";
import type { StageAuditor } from "../types.ts";
import { priceAt } from "./price.ts";

export function auctionAuditor(drop: Drop): StageAuditor {
  const quotas = new QuotaTracker(drop);
  return {
    book(claim, stage, lists) {
      const price = priceAt(stage.auction as Auction, claim.time);
      if (!traitsOf(stage).hasList) return quotas.book(claim, { quota: stage.quota, price });
      const list = lists.get(stage.root);
      const entry = list && entryOf(list, claim.vault);
      if (entry) return quotas.book(claim, { quota: entry.quota, price });
      return quotas.book(claim, list ? "its vault is not on the list" : "its list cannot be checked");
    },
  };
}
