import { MAX_UINT256, max, min, sum } from "../../amounts.ts";
import { firstFew } from "../../text.ts";
import type { Intake } from "./RowCollector.ts";
import type { DuplicateRule } from "./types.ts";

/** One row per address, sorted by address. `conflicts` counts the repeats that no rule settles. */
export function mergeRepeats(
  intake: Intake,
  rule: DuplicateRule | undefined,
): { rows: Uint32Array; conflicts: number } {
  const { table } = intake;
  const sorted = table.sortedRows();
  let kept = 0;
  let conflicts = 0;
  for (let first = 0, end = 1; first < sorted.length; first = end++) {
    let row = sorted[first] as number;
    while (end < sorted.length && table.haveSameAddress(row, sorted[end] as number)) end++;
    if (end - first > 1) {
      const repeats = Array.from(sorted.subarray(first, end)).sort(
        (a, b) => intake.placeOf(a) - intake.placeOf(b),
      );
      row = repeats[0] as number;
      const conflict = merge(intake, row, repeats, rule);
      if (conflict) conflicts++;
      report(intake, repeats, conflict);
    }
    sorted[kept++] = row;
  }
  return { rows: sorted.subarray(0, kept), conflicts };
}

/** Merges the repeats into `row`, or says why it cannot. */
function merge(
  intake: Intake,
  row: number,
  repeats: number[],
  rule: DuplicateRule | undefined,
): string | undefined {
  const { table } = intake;
  if (rule === "first") return undefined;
  if (!rule) {
    const hasAmounts = repeats.some((repeat) => intake.hasAmounts(repeat));
    return hasAmounts
      ? "Keep one row, or say how to merge them with --duplicates sum, max or first."
      : undefined;
  }

  const quotas = repeats.map((repeat) => table.quota(repeat));
  const largest = quotas.reduce((a, b) => max(a, b));
  const counted = rule === "sum" ? repeats : repeats.filter((repeat) => table.quota(repeat) === largest);
  const [price, otherPrice] = new Set(counted.map((repeat) => table.price(repeat)));
  if (otherPrice !== undefined)
    return "Their prices differ, and a vault has one price. Make them equal, or use --duplicates first.";

  table.quotas[row] = rule === "sum" ? min(sum(quotas), MAX_UINT256) : largest;
  table.prices[row] = price as bigint;
  return undefined;
}

function report(intake: Intake, repeats: number[], conflict: string | undefined): void {
  const places = repeats.map((row) => intake.placeOf(row));
  if (!conflict) {
    for (const place of places.slice(1)) intake.remarkAt("repeat", place);
    return;
  }
  const address = intake.table.address(repeats[0] as number);
  for (const [at, place] of places.entries()) {
    const others = places.slice(0, 6).filter((_, other) => other !== at);
    const where = firstFew(
      others.map((other) => intake.describe(other)),
      places.length - 1,
    );
    intake.rejectAt(place, address, `${address} is also at ${where}. ${conflict}`);
  }
}
