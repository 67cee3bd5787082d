import { priceRange } from "../../allowlist/EntryTable.ts";
import type { ShardedList } from "../../allowlist/formats/sharded.ts";
import { totalsOf } from "../../allowlist/writeList.ts";
import { describePrices, describeQuantity, type Units } from "../../drop/words.ts";
import { plural } from "../../text.ts";

export function describeList(units: Units, list: ShardedList): string {
  const quotas = describeQuantity(units, BigInt(totalsOf(list).totalQuota));
  return `${plural(list.rows.length, "vault")} for ${quotas}, ${describePrices(units, priceRange(list))}`;
}
