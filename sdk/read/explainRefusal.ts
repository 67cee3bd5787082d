import type { Address, Client } from "viem";
import { isSameAddress } from "../chain/addresses.ts";
import { getOutgoingDelegations } from "../delegation/getDelegations.ts";
import type { Drop, Refusal, Stage } from "../drop/types.ts";
import { explainMismatch } from "./vaults.ts";

type Attempt = { drop: Drop; stage: Stage; caller: Address; vault: Address };

/**
 * The contract says only that a delegation is missing. If the vault granted one with the wrong scope or rights, this
 * explains that.
 */
export async function explainRefusal(
  client: Client,
  { drop, stage, caller, vault }: Attempt,
  refusal: Refusal,
): Promise<Refusal> {
  if (!refusal.reason.endsWith("NotDelegated")) return refusal;
  // This reads the vault's outgoing list, which strangers cannot flood. If the read fails, the original refusal is
  // returned.
  const granted = await getOutgoingDelegations(client, { registry: drop.registry, vault }).catch(() => []);
  const toCaller = granted.filter(({ delegate }) => isSameAddress(delegate, caller));
  return { ...refusal, message: explainMismatch(drop, stage, toCaller) ?? refusal.message };
}
