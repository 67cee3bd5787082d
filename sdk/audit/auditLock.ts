import type { Entries } from "../allowlist/EntryTable.ts";
import type { ClaimRecord } from "../drop/readClaims.ts";
import type { Drop, StageSettings } from "../drop/types.ts";
import { describeBacking, describeQuantity } from "../drop/words.ts";
import { unclaimedIn } from "../stages/allowlist/unclaimedIn.ts";
import { quote } from "../text.ts";

/** What a stage set aside as it was locked. The amounts of its list are missing if that is not sound. */
export type AuditedLock = {
  stage: string;
  setAside: bigint;
  /** What the list had not claimed then. */
  unclaimed?: bigint;
  /** The same, within the stage's cap. */
  owed?: bigint;
  funded?: boolean;
  hasEnded: boolean;
};

/** The contract cannot add up a list, so it takes the owner's word for the amount. This is where that is checked. */
export function auditLock(
  drop: Drop,
  stage: StageSettings & { number: number },
  list: Entries | undefined,
  claimsBefore: readonly ClaimRecord[],
): { lock: AuditedLock; problems: string[] } {
  const { name, number, maxSupply, end, setAside = 0n } = stage;
  const made = claimsBefore.filter((claim) => claim.stage === number);
  const [unclaimed, owed] = [0n, maxSupply].map((cap) => list && unclaimedIn(list, cap, made));
  const isShort = !!owed && setAside < owed;
  const faults = [
    isShort &&
      `set aside ${describeQuantity(drop, setAside)}, and its list was owed ${describeQuantity(drop, owed)}. The last to claim will go short`,
    drop.standard === "erc20" &&
      list?.table.prices.some(Boolean) &&
      "has rows with a price, which an erc20 drop refuses, so they can never be claimed",
  ];
  const funded = !isShort && drop.stages[number]?.funded;
  return {
    lock: { stage: name, setAside, unclaimed, owed, funded, hasEnded: end > 0 && drop.time >= end },
    problems: faults.flatMap((fault) => (fault ? `The locked stage ${quote(name)} ${fault}.` : [])),
  };
}

export function describeLock(drop: Drop, lock: AuditedLock): string {
  const { stage, setAside, unclaimed, owed, hasEnded } = lock;
  const list = unclaimed === undefined ? "" : ` for the ${describeQuantity(drop, unclaimed)} on its list`;
  const cap = owed === unclaimed ? "" : " Its maxSupply makes that first come, first served.";
  return `${quote(stage)} was locked, with ${describeQuantity(drop, setAside)} set aside${list}.${cap} It ${hasEnded ? "has ended" : `is now ${describeBacking(lock)}`}.`;
}
