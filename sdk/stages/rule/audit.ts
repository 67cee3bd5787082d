import type { StageAuditor } from "../types.ts";

/** The rule's terms are unknown, so the audit applies only the checks that are common to every stage. */
export function ruleAuditor(): StageAuditor {
  return { book: () => [] };
}
