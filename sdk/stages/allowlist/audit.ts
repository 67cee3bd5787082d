import { entryOf } from "../../allowlist/diffLists.ts";
import type { Drop } from "../../drop/types.ts";
import { vestedAt } from "../../drop/vesting.ts";
import { QuotaTracker } from "../QuotaTracker.ts";
import type { StageAuditor } from "../types.ts";

export function allowlistAuditor(drop: Drop): StageAuditor {
  const quotas = new QuotaTracker(drop);
  return {
    book(claim, { root, vesting, partial }, lists) {
      const list = lists.get(root);
      if (!list) return quotas.book(claim, "its list cannot be checked");
      const entry = entryOf(list, claim.vault);
      if (!entry) return quotas.book(claim, "its vault is not on the list");
      const quota = vesting ? vestedAt(vesting, entry.quota, claim.time) : entry.quota;
      return [
        ...quotas.book(claim, { ...entry, quota }, vesting && "vested quota"),
        partial === false && claim.quantity !== quota && "it is not for the whole quota",
      ];
    },
  };
}
