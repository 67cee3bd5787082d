import { MAX_UINT256, max, min, sum } from "../../amounts.ts";
import type { Problem } from "../../errors.ts";
import { firstFew } from "../../text.ts";
import { option } from "../../wording.ts";
import type { RowCollector } from "./RowCollector.ts";
import type { DuplicateRule, NameOption, ReadOptions } from "./types.ts";

/** Returns one row per address, sorted by address. `conflicts` counts the addresses whose rows could not be merged. */
export function mergeRepeats(
  collector: RowCollector,
  { duplicates: rule = collector.impliedRule(), nameOption = option }: ReadOptions,
): { rows: Uint32Array; conflicts: number } {
  const { table } = collector;
  const sorted = table.sortedRows();
  let kept = 0;
  let conflicts = 0;
  for (let first = 0, end = 1; first < sorted.length; first = end++) {
    let row = sorted[first] as number;
    while (end < sorted.length && table.haveSameAddress(row, sorted[end] as number)) end++;
    if (end - first > 1) {
      const repeats = Array.from(sorted.subarray(first, end)).sort(
        (a, b) => collector.placeOf(a) - collector.placeOf(b),
      );
      row = repeats[0] as number;
      const conflict = merge(collector, row, repeats, rule, nameOption);
      if (conflict) conflicts++;
      report(collector, repeats, conflict);
    }
    sorted[kept++] = row;
  }
  return { rows: sorted.subarray(0, kept), conflicts };
}

/** Merges the repeats into `row`, or returns why it cannot. */
function merge(
  collector: RowCollector,
  row: number,
  repeats: number[],
  rule: DuplicateRule | undefined,
  nameOption: NameOption,
): Problem | undefined {
  const { table } = collector;
  if (rule === "first") return undefined;
  if (!rule) {
    const hasAmounts = repeats.some((repeat) => collector.hasAmounts(repeat));
    return hasAmounts
      ? {
          message: `Keep one row, or set ${nameOption("duplicates")} to sum, max or first to merge them.`,
          code: "RowRepeated",
        }
      : undefined;
  }

  const quotas = repeats.map((repeat) => table.quota(repeat));
  const largest = quotas.reduce((a, b) => max(a, b));
  const counted = rule === "sum" ? repeats : repeats.filter((repeat) => table.quota(repeat) === largest);
  const [price, otherPrice] = new Set(counted.map((repeat) => table.price(repeat)));
  if (otherPrice !== undefined)
    return {
      message: `Their prices differ, and a vault has one price. Make them equal, or use ${nameOption("duplicates", "first")}.`,
      code: "RowRepeatedAtOtherPrice",
    };

  table.quotas[row] = rule === "sum" ? min(sum(quotas), MAX_UINT256) : largest;
  table.prices[row] = price as bigint;
  return undefined;
}

function report(collector: RowCollector, repeats: number[], conflict: Problem | undefined): void {
  const places = repeats.map((row) => collector.placeOf(row));
  if (!conflict) {
    for (const place of places.slice(1)) collector.warnAt("ListRepeatMerged", place);
    return;
  }
  const address = collector.table.address(repeats[0] as number);
  for (const [at, place] of places.entries()) {
    const others = places
      .slice(0, 6)
      .flatMap((other, position) => (position === at ? [] : collector.describe(other)));
    const count = places.length - 1;
    collector.rejectAt(place, address, {
      message: `${address} is also at ${firstFew(others, count)}. ${conflict.message}`,
      code: conflict.code,
      values: { address, places: others, count },
      option: "duplicates",
    });
  }
}
