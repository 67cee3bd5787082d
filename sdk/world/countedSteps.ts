import type { Address, Client } from "viem";
import { encodeEventTopics } from "viem";
import { isSameAddress, shortAddress, uniqueAddresses } from "../chain/addresses.ts";
import { claimedLog } from "../drop/claimedLog.ts";
import { RefusedError } from "../drop/refusals.ts";
import type { Claim, ClaimStep, Drop, DropWorld } from "../drop/types.ts";
import { claimSystemAbi } from "../generated/abis.ts";
import type { ExpectedLog } from "../transaction/types.ts";
import { admitCall, countedCall } from "./countedCall.ts";
import { claimsLeftIn, getWorldDelegations } from "./delegations.ts";

/** Puts before each claim the call that spends its count, unless an earlier attempt has already spent one. */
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
  const { system } = drop.world as DropWorld;
  const admitted = {
    logsAt: system,
    topics: encodeEventTopics({ abi: claimSystemAbi, eventName: "Admitted", args: { delegate: caller } }),
  } as ExpectedLog;
  return claims.flatMap((claim, at): ClaimStep[] => {
    const { vault } = claim;
    const delegation = delegations.find((one) => isSameAddress(one.vault, vault));
    const earlier = claims.slice(0, at).filter((other) => other.vault === vault).length;
    if (!delegation || claimsLeftIn(delegation) <= earlier) {
      const message = `Each stage takes one count, and the delegation of ${shortAddress(vault)} in the World has too few left. Claim less, or have the vault delegate again.`;
      throw new RefusedError({ reason: "NotDelegated", message, values: { caller, vault } });
    }
    const step: ClaimStep = {
      purpose: "claim",
      call: countedCall(drop, claim),
      claims: [claim],
      expectedLog: claimedLog(drop, system),
    };
    if (!earlier && "isAdmitted" in delegation && delegation.isAdmitted) return [step];
    const label = `spend one count of the delegation of ${shortAddress(vault)}`;
    return [{ purpose: "approve", label, call: admitCall(drop, vault, caller), expectedLog: admitted }, step];
  });
}
