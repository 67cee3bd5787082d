import { entryOf } from "../../allowlist/diffLists.ts";
import type { Drop } from "../../drop/types.ts";
import { QuotaBook } from "../QuotaBook.ts";
import type { StageAuditor } from "../types.ts";

export function allowlistAuditor(drop: Drop): StageAuditor {
  const quotas = new QuotaBook(drop);
  return {
    book(claim, { root }, lists) {
      const list = lists.get(root);
      if (!list) return quotas.book(claim, "its list cannot be checked");
      return quotas.book(claim, entryOf(list, claim.vault) ?? "its vault is not on the list");
    },
  };
}
