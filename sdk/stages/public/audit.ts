import type { Drop } from "../../drop/types.ts";
import { QuotaTracker } from "../QuotaTracker.ts";
import type { StageAuditor } from "../types.ts";

export function publicAuditor(drop: Drop): StageAuditor {
  const quotas = new QuotaTracker(drop);
  return { book: (claim, stage) => quotas.book(claim, stage) };
}
