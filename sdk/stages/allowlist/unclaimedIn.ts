import type { Address } from "viem";
import { entryOf } from "../../allowlist/diffLists.ts";
import type { Entries } from "../../allowlist/EntryTable.ts";
import { totalsOf } from "../../allowlist/writeList.ts";
import { leftOf, min, sum } from "../../amounts.ts";

/**
 * Returns what a stage still owes its list after these claims, limited by its `cap` (0 for none). The list may have
 * changed since a vault claimed, so its claims count only up to its current quota.
 */
export function unclaimedIn(
  list: Entries,
  cap: bigint,
  claims: readonly { vault: Address; quantity: bigint }[] = [],
): bigint {
  const byVault = new Map<Address, bigint>();
  for (const { vault, quantity } of claims) byVault.set(vault, (byVault.get(vault) ?? 0n) + quantity);
  const owed =
    BigInt(totalsOf(list).totalQuota) -
    sum([...byVault].map(([vault, claimed]) => min(claimed, entryOf(list, vault)?.quota ?? 0n)));
  return cap ? min(owed, leftOf(cap, sum([...byVault.values()]))) : owed;
}
