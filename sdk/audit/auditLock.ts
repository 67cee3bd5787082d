import type { Entries } from "../allowlist/EntryTable.ts";
import type { ClaimRecord } from "../drop/readClaims.ts";
import type { Drop, StageSettings } from "../drop/types.ts";
import { describeBacking, describeQuantity } from "../drop/words.ts";
import type { Problem } from "../errors.ts";
import { unclaimedIn } from "../stages/allowlist/unclaimedIn.ts";
import { quote } from "../text.ts";

/** What a stage set aside when it was locked. `unclaimed` and `owed` are missing if its list is missing or damaged. */
export type AuditedLock = {
  stage: string;
  setAside: bigint;
  /** The quantity on the list that was not yet claimed at the time. */
  unclaimed?: bigint;
  /** The same quantity, limited to the stage's `maxSupply`. */
  owed?: bigint;
  /** Never true unless the drop's code is established as a released build. */
  funded?: boolean;
  /** Set if it is not, since other code may let the owner empty the stage. */
  isCodeUnproven?: true;
  hasEnded: boolean;
};

/** The contract cannot add up a list, so it trusts the owner to state the amount. This checks that amount. */
export function auditLock(
  drop: Drop,
  stage: StageSettings & { number: number },
  list: Entries | undefined,
  claimsBefore: readonly ClaimRecord[],
): { lock: AuditedLock; problems: Problem[] } {
  const { name, number, maxSupply, end, setAside = 0n } = stage;
  const made = claimsBefore.filter((claim) => claim.stage === number);
  const [unclaimed, owed] = [0n, maxSupply].map((cap) => list && unclaimedIn(list, cap, made));
  const isShort = !!owed && setAside < owed;
  const problems: Problem[] = [];
  if (isShort)
    problems.push({
      code: "AuditLockTooSmall",
      values: { stage: name, setAside, owed },
      message: `The locked stage ${quote(name)} set aside ${describeQuantity(drop, setAside)}, but its list was owed ${describeQuantity(drop, owed)}. The last to claim will not get their full share.`,
    });
  if (drop.standard === "erc20" && list?.table.prices.some(Boolean))
    problems.push({
      code: "AuditLockHasPricedRows",
      values: { stage: name },
      message: `The locked stage ${quote(name)} has rows with a price, which an erc20 drop refuses, so they can never be claimed.`,
    });
  const funded = !isShort && drop.stages[number]?.funded;
  return {
    lock: { stage: name, setAside, unclaimed, owed, funded, hasEnded: end > 0 && drop.time >= end },
    problems,
  };
}

/** The lock without any promise that rests on the drop's code. */
export function onUnprovenCode(lock: AuditedLock): AuditedLock {
  return { ...lock, funded: lock.funded ? undefined : lock.funded, isCodeUnproven: true };
}

export function describeLock(drop: Drop, lock: AuditedLock): string {
  const { stage, setAside, unclaimed, owed, hasEnded } = lock;
  const list = unclaimed === undefined ? "" : ` for the ${describeQuantity(drop, unclaimed)} on its list`;
  const cap = owed === unclaimed ? "" : " Its maxSupply makes that first come, first served.";
  const backing =
    lock.isCodeUnproven && lock.funded !== false
      ? "cannot be relied on, as the code is not established as a released build"
      : `is now ${describeBacking(lock)}`;
  return `${quote(stage)} was locked, with ${describeQuantity(drop, setAside)} set aside${list}.${cap} It ${hasEnded ? "has ended" : backing}.`;
}
