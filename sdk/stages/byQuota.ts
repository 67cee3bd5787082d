import { leftOf, min } from "../amounts.ts";
import { refusal } from "../drop/refusals.ts";
import type { Eligibility } from "../drop/types.ts";
import { whenMoreVests } from "../drop/vesting.ts";
import { describeTime } from "../drop/words.ts";
import { supplyLeft } from "./liveStages.ts";
import { refusalIn } from "./refusalIn.ts";
import type { EligibilityContext } from "./types.ts";

/**
 * Builds an eligibility from a quota and the check function's verdict. A used-up quota or a missing delegation is
 * reported ahead of other refusals, so that people learn of it before the stage opens.
 */
export function byQuota(
  { drop, stage, caller }: EligibilityContext,
  facts: Pick<Eligibility, "vault" | "quota" | "price" | "claimed" | "vested">,
  delegated: boolean,
  verdict: unknown,
): Eligibility {
  const { vault, quota, claimed, vested = quota } = facts;
  const left = leftOf(quota, claimed);
  let refused = refusalIn(drop, verdict);
  if (stage.vesting && refused?.reason === "NotVestedYet") {
    const next = describeTime(whenMoreVests(stage.vesting, quota, claimed));
    refused = { ...refused, message: `${refused.message} Come back on ${next}.` };
  }
  if (!delegated && stage.claimBy !== "anyone") refused = refusal(drop, "NotDelegated", caller, vault);
  if (!left) refused = refusal(drop, "QuotaExceeded", vault, 1n, 0n);
  return {
    ...facts,
    stage: stage.number,
    claimable: refused ? 0n : min(leftOf(vested, claimed), supplyLeft(drop, stage)),
    refusal: refused,
  };
}
