import type { Entries } from "./EntryTable.ts";
import type { AllowlistEntry } from "./types.ts";

export type ListDiff = {
  added: AllowlistEntry[];
  removed: AllowlistEntry[];
  /** Each is the new entry, with its earlier quota and price. */
  changed: (AllowlistEntry & { before: Omit<AllowlistEntry, "address"> })[];
};

/** Returns the entries that were added, removed or changed, sorted by address. */
export function diffLists(before: Entries, after: Entries): ListDiff {
  const diff: ListDiff = { added: [], removed: [], changed: [] };
  let [oldAt, newAt] = [0, 0];
  for (;;) {
    const [old, current] = [entryAt(before, oldAt), entryAt(after, newAt)];
    if (old && (!current || old.address < current.address)) {
      diff.removed.push(old);
      oldAt++;
    } else if (current && (!old || current.address < old.address)) {
      diff.added.push(current);
      newAt++;
    } else if (old && current) {
      const { quota, price } = old;
      if (quota !== current.quota || price !== current.price)
        diff.changed.push({ ...current, before: { quota, price } });
      oldAt++;
      newAt++;
    } else {
      return diff;
    }
  }
}

/** The entry at a position in address order. */
export function entryAt({ table, rows }: Entries, position: number): AllowlistEntry | undefined {
  const row = rows[position];
  return row === undefined
    ? undefined
    : { address: table.address(row), quota: table.quota(row), price: table.price(row) };
}

/** An address's entry, by binary search. */
export function entryOf(entries: Entries, address: string): AllowlistEntry | undefined {
  const wanted = address.toLowerCase();
  for (let [low, high] = [0, entries.rows.length]; low < high; ) {
    const middle = (low + high) >> 1;
    const entry = entryAt(entries, middle) as AllowlistEntry;
    if (entry.address === wanted) return entry;
    if (entry.address < wanted) low = middle + 1;
    else high = middle;
  }
  return undefined;
}
