import type { Entries } from "../allowlist/EntryTable.ts";
import type { StageKind, StageSettings } from "../drop/types.ts";
import { allowlistPlan } from "./allowlist/plan.ts";
import { auctionPlan } from "./auction/plan.ts";
import { burnPlan } from "./burn/plan.ts";
import type { ConfigKind, StageConfig } from "./configs.ts";
import { gatedPlan } from "./gated/plan.ts";
import { publicPlan } from "./public/plan.ts";
import { rulePlan } from "./rule/plan.ts";
import type { AmountReaders, ConfiguredPlan, StagePlan } from "./types.ts";

type PlanOf<Kind> = Kind extends ConfigKind
  ? ConfiguredPlan<Extract<StageConfig, { kind: Kind }>>
  : StagePlan;

const PLANS: { [Kind in StageKind]: PlanOf<Kind> } = {
  allowlist: allowlistPlan,
  gated: gatedPlan,
  public: publicPlan,
  burn: burnPlan,
  auction: auctionPlan,
  rule: rulePlan,
};

export function planOf({ kind }: { kind: StageKind }): StagePlan {
  return PLANS[kind];
}

/** The settings that follow from a stage's kind. */
export function settingsOfKind(
  stage: StageConfig,
  read: AmountReaders,
  list?: Entries,
): Partial<StageSettings> {
  const plan: ConfiguredPlan<StageConfig> = PLANS[stage.kind];
  return plan.toSettings(stage, read, list);
}
