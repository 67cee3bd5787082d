// What locking a stage sets aside, and what a creator must know before it.

import { leftOf, sum } from "../amounts.ts";
import { isExternalToken } from "../config/tokens.ts";
import { reserveOf } from "../creation/dropContracts.ts";
import { scanClaims } from "../drop/scanClaims.ts";
import { totalSetAside } from "../drop/terms.ts";
import type { Drop, StageSettings } from "../drop/types.ts";
import { describeQuantity } from "../drop/words.ts";
import type { Problem } from "../errors.ts";
import type { Comparison } from "../owner/changes.ts";
import type { Target } from "../project/target.ts";
import { unclaimedIn } from "../stages/allowlist/unclaimedIn.ts";
import { findStage, stageStatus } from "../stages/liveStages.ts";
import { quote } from "../text.ts";
import { command } from "../wording.ts";

/** The config's stages. One that is live, and about to be locked, sets aside only what is still unclaimed. */
export async function withOwedNow({ client, target, drop, block }: Comparison): Promise<StageSettings[]> {
  const isLockedLate = ({ name, locked }: StageSettings): boolean =>
    !!locked && drop.stages.some((live) => live.name === name && !live.locked);
  if (!drop.totalDelivered || !target.stages.some(isLockedLate)) return target.stages;

  const claims = await scanClaims(client, drop, block);
  return target.stages.map((stage) => {
    const list = target.lists.get(stage.name);
    if (!list || !isLockedLate(stage)) return stage;
    const made = claims.filter((claim) => drop.stages[claim.stage]?.name === stage.name);
    return { ...stage, setAside: unclaimedIn(list, stage.maxSupply, made) };
  });
}

/** A lock is a promise to all of its list, so the supply must cover it. `drop` is missing before the first deploy. */
export function findLockObstacles(target: Target, drop?: Drop): Problem[] {
  const fresh = target.stages.filter(
    ({ name, locked }) => locked && !drop?.stages.some((live) => live.name === name && live.locked),
  );
  const wanted = sum(fresh.map(({ setAside = 0n }) => setAside));
  const taken = drop
    ? drop.reserveLeft + drop.totalDelivered + totalSetAside(drop)
    : reserveOf(target.config);
  const free = leftOf(target.maxSupply, taken);
  if (wanted <= free) return [];
  return [
    {
      code: "LockExceedsSupply",
      field: "token.maxSupply",
      values: { stages: fresh.map(({ name }) => name), wanted, free },
      message: `Locking ${fresh.map(({ name }) => quote(name)).join(" and ")} sets aside ${describeQuantity(target, wanted)}, and only ${describeQuantity(target, free)} of the supply is free. Lower the quotas, or give the stage a maxSupply.`,
    },
  ];
}

/** What the owner gives up by locking a stage. `live` is the drop, if it has the stage already. */
export function describeLocking(target: Target, stage: StageSettings, live?: Drop): string[] {
  if (!stage.locked) return [];
  const { token } = target.config;
  const isTakingClaims = live && stageStatus(live, findStage(live, stage.name)) === "open";
  return [
    `${quote(stage.name)} can never be changed, paused or stopped, even if its list is wrong`,
    `${describeQuantity(target, stage.setAside ?? 0n)} will be out of your reach ${stage.end ? "until it ends" : "for good, claimed or not: it has no end"}`,
    (isExternalToken(token) || (token.standard === "erc20" && token.mint)) &&
      "the drop holds no tokens, so whoever can take away its right to mint can still stop the stage",
    isTakingClaims &&
      `a claim made before the lock lands stays set aside too: run ${command("pause")} first to rule that out`,
  ].filter((line) => typeof line === "string");
}
