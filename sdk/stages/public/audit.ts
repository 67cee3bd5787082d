import type { Drop } from "../../drop/types.ts";
import { QuotaBook } from "../QuotaBook.ts";
import type { StageAuditor } from "../types.ts";

export function publicAuditor(drop: Drop): StageAuditor {
  const quotas = new QuotaBook(drop);
  return { book: (claim, stage) => quotas.book(claim, stage) };
}
