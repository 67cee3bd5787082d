import type { Address, Client } from "viem";
import { isSameAddress, shortAddress, uniqueAddresses } from "../chain/addresses.ts";
import { claimCall } from "../claim/claimCall.ts";
import { RefusedError } from "../drop/refusals.ts";
import type { Claim, ClaimStep, Drop } from "../drop/types.ts";
import { admitCall } from "./countedCall.ts";
import { claimsLeftIn, getWorldDelegations } from "./delegations.ts";

/** Each claim through a World follows the call that spends its count, unless an earlier attempt has spent it. */
export async function countedSteps(
  client: Client,
  drop: Drop,
  caller: Address,
  claims: Claim[],
): Promise<ClaimStep[]> {
  const pairs = uniqueAddresses(claims.map(({ vault }) => vault)).map((vault) => ({
    vault,
    delegate: caller,
  }));
  const delegations = pairs.length ? await getWorldDelegations(client, drop, pairs) : [];
  return claims.flatMap((claim, at): ClaimStep[] => {
    const { vault } = claim;
    const delegation = delegations.find((one) => isSameAddress(one.vault, vault));
    const earlier = claims.slice(0, at).filter((other) => other.vault === vault).length;
    if (!delegation || claimsLeftIn(delegation) <= earlier) {
      const message = `Each stage takes one count, and the delegation of ${shortAddress(vault)} in the World has too few left. Claim less, or have the vault delegate again.`;
      throw new RefusedError({ reason: "NotDelegated", message });
    }
    const step = { purpose: "claim", call: claimCall(drop, [claim]), claims: [claim] } as const;
    if (!earlier && "isAdmitted" in delegation && delegation.isAdmitted) return [step];
    const label = `spend one count of the delegation of ${shortAddress(vault)}`;
    return [{ purpose: "approve", label, call: admitCall(drop, vault, caller) }, step];
  });
}
