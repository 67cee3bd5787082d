import type { Address } from "viem";
import { type ContractCall, contractCall } from "../chain/call.ts";
import { hasTerms, isFirstRelease, setAsideIn, toContractTerms } from "../drop/terms.ts";
import type { Drop, Stage, StageSettings } from "../drop/types.ts";
import { dropAbi } from "../generated/abis.ts";
import type { Comparison } from "../owner/changes.ts";
import { isConfigKind } from "../stages/configs.ts";
import { toContractStage } from "../stages/liveStages.ts";
import { planOf } from "../stages/plans.ts";
import { ruleOf } from "../stages/rules.ts";
import { quote } from "../text.ts";
import { describeDifferences, describeListChange, describeStage, describeUnlocks } from "./describeStage.ts";
import { findNewLoopholes } from "./findLoopholes.ts";
import { describeLocking, findLockObstacles, withOwedNow } from "./locks.ts";
import { type PlacedRule, placeRules } from "./placeRules.ts";

/** An estimate for the plan, since a stage cannot be simulated before its rule is deployed. It includes a burner's creation. */
const GAS_OF_A_RULE_STAGE = 800_000n;

/** Adds to the drift the changes that bring the drop's stages in line with the config. */
export async function compareStages(comparison: Comparison): Promise<void> {
  const { target, drop, drift } = comparison;
  // Closing comes first, so that a renamed stage is never open twice.
  for (const live of drop.stages) {
    // A config cannot name a stage with an outside rule, so leaving one out does not mean that it should close.
    if (isConfigKind(live.kind) && !target.stages.some(({ name }) => name === live.name))
      close(comparison, live);
  }

  const stages = await withOwedNow(comparison);
  const wanted = { ...target, stages };
  drift.conflicts.push(...findLockObstacles(wanted, drop), ...findNewLoopholes(wanted, drop));
  const rules = await placeRules(comparison);
  let next = drop.stages.length;
  for (const [at, stage] of stages.entries()) {
    const live = drop.stages.find(({ name }) => name === stage.name);
    if ((hasTerms(stage) || ruleOf(stage)) && isFirstRelease(drop))
      drift.conflicts.push({
        code: "StageNeedsNewerDrop",
        field: `stages[${at}]`,
        values: { kind: stage.kind },
        message: `stages[${at}] ${ruleOf(stage) ? `is a${/^[aeiou]/.test(stage.kind) ? "n" : ""} ${stage.kind} stage` : "has locked, vesting or claimBy"}, which this drop's contract is too old for. Remove that, or deploy a new drop.`,
      });
    else if (live) await change(comparison, `stages[${at}]`, live, stage);
    else add(comparison, next++, stage, rules.get(stage.kind));
  }
}

function close({ drop, drift }: Comparison, live: Stage): void {
  if (setAsideIn(live, drop.time))
    drift.conflicts.push({
      code: "LockedStageRemoved",
      field: "stages",
      values: { stage: live.name },
      message: `The stage ${quote(live.name)} is locked, so it cannot be closed. Put it back in the config.`,
    });
  if (live.closed || live.locked) return;
  drift.changes.push({
    description: `Close the stage ${quote(live.name)}`,
    details: ["it is no longer in the config"],
    call: setStage(drop, live.number, { ...live, closed: true }),
  });
}

function add(
  { target, drop, drift }: Comparison,
  number: number,
  stage: StageSettings,
  rule?: PlacedRule,
): void {
  const list = target.lists.get(stage.name);
  drift.changes.push({
    description: `Add the stage ${describeStage(target, stage, list)}`,
    details: [
      ...(drop.totalDelivered ? ["its quotas start afresh, whatever was claimed in other stages"] : []),
      ...describeUnlocks(stage),
      ...describeLocking(target, stage),
    ],
    call: setStage(drop, number, stage, rule?.address),
    gas: rule?.isToCome ? GAS_OF_A_RULE_STAGE : undefined,
    publishesList: !!list,
    followsAnother: number > drop.stages.length,
  });
}

async function change(
  comparison: Comparison,
  path: string,
  live: Stage,
  stage: StageSettings,
): Promise<void> {
  const { store, target, drop, drift } = comparison;
  const fixed =
    live.kind !== stage.kind
      ? "kind"
      : live.tokenId !== stage.tokenId
        ? "tokenId"
        : planOf(stage).fixedField?.(live, stage);
  if (fixed) {
    drift.conflicts.push({
      code: "FixedStageSettingChanged",
      field: `${path}.${fixed}`,
      values: { stage: live.name },
      message: `${path}.${fixed} cannot change after ${(fixed !== "kind" && planOf(live).fixedAfter) || "deployment"}. Put it back, or give the stage a new name to make it a new one.`,
    });
    return;
  }
  const list = target.lists.get(stage.name);
  const publishesList = !!list && live.root !== stage.root;
  const details = [
    ...describeDifferences(target, live, stage),
    ...(publishesList ? await describeListChange(target, store, live, list) : []),
  ];
  if (!details.length) return;
  if (live.locked) {
    drift.conflicts.push({
      code: "LockedStageChanged",
      field: path,
      values: { stage: live.name, differences: details },
      message: `${path} is locked on chain, and can never change (${details.join("; ")}). Put it back. To give more, add a stage.`,
    });
    return;
  }
  drift.changes.push({
    description: `${stage.locked ? "Lock" : "Change"} the stage ${quote(stage.name)}`,
    details: [...details, ...describeUnlocks(stage), ...describeLocking(target, stage, drop)],
    call: setStage(drop, live.number, stage, live.rule),
    publishesList,
  });
}

function setStage(drop: Drop, number: number, stage: StageSettings, rule?: Address): ContractCall {
  const settings = [BigInt(number), toContractStage(stage)] as const;
  const terms = ruleOf(stage)?.encodeTerms(stage);
  if (rule && terms)
    return contractCall(drop.address, dropAbi, "setStageAndRule", [...settings, rule, terms]);
  return [stage, drop.stages[number] ?? stage].some(hasTerms)
    ? contractCall(drop.address, dropAbi, "setStageAndTerms", [...settings, toContractTerms(stage)])
    : contractCall(drop.address, dropAbi, "setStage", settings);
}
