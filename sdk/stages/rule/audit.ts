import type { StageAuditor } from "../types.ts";

/** The rule's terms are unknown, so only what the ledger checks for every stage is checked. */
export function ruleAuditor(): StageAuditor {
  return { book: () => [] };
}
