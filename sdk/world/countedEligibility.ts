// A system-bound or call-bound delegation has a count to spend, so the drop's own checks say no to its holder.
import { shortAddress } from "../chain/addresses.ts";
import type { Eligibility } from "../drop/types.ts";
import { claimsOf } from "../stages/claims.ts";
import type { EligibilityContext } from "../stages/types.ts";
import { claimsLeftIn, getWorldDelegations } from "./delegations.ts";

/** The rows again, with those that lack a delegation claimable through the World where a count allows it. */
export async function withCountedDelegations(
  context: EligibilityContext,
  rows: Eligibility[],
): Promise<Eligibility[]> {
  const { client, drop, stage, caller } = context;
  const lacking = rows.filter(({ refusal }) => refusal?.reason.endsWith("NotDelegated"));
  const pairs = lacking.map(({ vault }) => ({ vault, delegate: caller }));
  const counted = (await getWorldDelegations(client, drop, pairs)).filter(claimsLeftIn);

  async function reconsider(row: Eligibility): Promise<Eligibility> {
    const { vault } = row;
    if (!counted.some((one) => one.vault === vault)) return row;
    if (stage.rule) {
      const message = `The delegation of ${shortAddress(vault)} in the World does not serve this kind of stage. The vault can use delegate.xyz or a pass.`;
      return { ...row, refusal: { reason: "NotDelegated", message } };
    }
    const [own] = await claimsOf(stage).getEligibility({ ...context, caller: vault, vaults: [vault] });
    return { ...(own as Eligibility), viaWorld: true };
  }
  return Promise.all(rows.map(reconsider));
}
