// The drop's check functions cannot spend a delegation's count, so they refuse the holder of a system-bound or
// call-bound one.
import { shortAddress } from "../chain/addresses.ts";
import type { Eligibility } from "../drop/types.ts";
import { claimsOf } from "../stages/claims.ts";
import type { EligibilityContext } from "../stages/types.ts";
import { claimsLeftIn, getWorldDelegations } from "./delegations.ts";

/** Makes each row that lacks a delegation claimable through the World, if the caller has a count left there. */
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
      return { ...row, refusal: { reason: "NotDelegated", message, values: { caller, vault } } };
    }
    const [own] = await claimsOf(stage).getEligibility({ ...context, caller: vault, vaults: [vault] });
    return { ...(own as Eligibility), viaWorld: true };
  }
  return Promise.all(rows.map(reconsider));
}
