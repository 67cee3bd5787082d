import type { Entries } from "../allowlist/EntryTable.ts";
import type { ClaimRecord } from "../drop/readClaims.ts";
import type { Drop, StageSettings } from "../drop/types.ts";
import { describeQuantity } from "../drop/words.ts";
import { unclaimedIn } from "../stages/allowlist/unclaimedIn.ts";
import { quote } from "../text.ts";

/** What a stage set aside as it was locked, beside what its list was owed then. `owed` is missing if the list is not sound. */
export type AuditedLock = { stage: string; setAside: bigint; owed?: bigint; funded?: boolean };

/** The contract cannot add up a list, so it takes the owner's word for the amount. This is where that is checked. */
export function auditLock(
  drop: Drop,
  stage: StageSettings & { number: number },
  list: Entries | undefined,
  claimsBefore: readonly ClaimRecord[],
): { lock: AuditedLock; problems: string[] } {
  const { name, number, maxSupply, setAside = 0n } = stage;
  const made = claimsBefore.filter((claim) => claim.stage === number);
  const owed = list && unclaimedIn(list, maxSupply, made);
  const problems =
    owed && setAside < owed
      ? [
          `The locked stage ${quote(name)} set aside ${describeQuantity(drop, setAside)}, and its list was owed ${describeQuantity(drop, owed)}. The last to claim will go short.`,
        ]
      : [];
  return { lock: { stage: name, setAside, owed, funded: drop.stages[number]?.funded }, problems };
}
