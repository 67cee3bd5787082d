import type { Drop, StageKind } from "../drop/types.ts";
import { allowlistAuditor } from "./allowlist/audit.ts";
import { auctionAuditor } from "./auction/audit.ts";
import { burnAuditor } from "./burn/audit.ts";
import { gatedAuditor } from "./gated/audit.ts";
import { publicAuditor } from "./public/audit.ts";
import { ruleAuditor } from "./rule/audit.ts";
import type { StageAuditor } from "./types.ts";

const AUDITORS: Record<StageKind, (drop: Drop) => StageAuditor> = {
  allowlist: allowlistAuditor,
  gated: gatedAuditor,
  public: publicAuditor,
  burn: burnAuditor,
  auction: auctionAuditor,
  rule: ruleAuditor,
};

export function startAuditor(kind: StageKind, drop: Drop): StageAuditor {
  return AUDITORS[kind](drop);
}
