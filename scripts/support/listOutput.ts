import type { ListIndex } from "../../sdk/allowlist/types.ts";
import { formatAmount } from "../../sdk/amounts.ts";
import { formatCount } from "../../sdk/text.ts";
import { aligned } from "./terminal.ts";

/** A list's index without its shard table, which only a look-up needs. */
export function summaryOf({ shards: _shards, version: _version, ...summary }: ListIndex): object {
  return summary;
}

export function describeList({ entries, totalQuota, decimals, root }: ListIndex): string[] {
  return aligned([
    ["Entries", formatCount(entries)],
    ["Total quota", describeQuota(BigInt(totalQuota), decimals)],
    ["Root", root],
  ]);
}

export function describeQuota(quota: bigint, decimals: number): string {
  return quota >> 255n ? "unlimited" : formatAmount(quota, decimals);
}
