import { leftOf, min } from "../amounts.ts";
import { refusal } from "../drop/refusals.ts";
import { supplyLeft } from "../drop/stages.ts";
import type { Eligibility } from "../drop/types.ts";
import { refusalIn } from "./refusalIn.ts";
import type { EligibilityContext } from "./types.ts";

/** What only the vault can mend is said first, so that it is known before the stage opens. */
export function byQuota(
  { drop, stage, caller }: EligibilityContext,
  facts: Pick<Eligibility, "vault" | "quota" | "price" | "claimed">,
  delegated: boolean,
  verdict: unknown,
): Eligibility {
  const { vault, quota, claimed } = facts;
  const left = leftOf(quota, claimed);
  let refused = refusalIn(drop, verdict);
  if (!delegated) refused = refusal(drop, "NotDelegated", caller, vault);
  if (!left) refused = refusal(drop, "QuotaExceeded", vault, 1n, 0n);
  return {
    ...facts,
    stage: stage.number,
    claimable: refused ? 0n : min(left, supplyLeft(drop, stage)),
    refusal: refused,
  };
}
