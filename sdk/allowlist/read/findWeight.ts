// With a share, nearly any column of numbers can be the weight, including those that could never be a quota.
import { namesAnIdentifier, namesAWeight } from "./columnNames.ts";
import { ambiguous, doubtfulQuota, filledCellsIn, isRowNumber, type Sample } from "./sample.ts";
import { mayBeWeight, splitSign } from "./weightCells.ts";

/** Finds the weight in a file that has no column named as a quota. It returns undefined only if no column could be it. */
export function findWeight(sample: Sample, columns: number[]): number | undefined {
  const nameOf = (column: number): string => sample.header[column] ?? "";
  const candidates = columns.filter(
    (column) =>
      namesAWeight(nameOf(column)) ||
      (!namesAnIdentifier(nameOf(column)) &&
        !isRowNumber(sample, column) &&
        filledCellsIn(sample, column).some(mayBeWeight)),
  );
  const [first] = candidates;
  if (first === undefined) return undefined;
  if (candidates.length === 1 && namesAWeight(nameOf(first)) && filledCellsIn(sample, first).length)
    return first;
  throw doubtfulQuota(sample, candidates);
}

/** Throws if a column that is named as a weight would divide the total differently than the quota's column. */
export function requireNoOtherWeight(sample: Sample, quota: number, columns: number[]): void {
  const rivals = columns.filter(
    (column) =>
      column !== quota &&
      namesAWeight(sample.header[column] ?? "") &&
      filledCellsIn(sample, column).some(mayBeWeight) &&
      !isProportional(sample, quota, column),
  );
  if (rivals.length)
    throw ambiguous(
      sample,
      "quota",
      [quota, ...rivals].sort((a, b) => a - b),
    );
}

/** Whether `other` is `column` at another scale, apart from rounding, as a holder's percentage of the supply is. */
function isProportional({ rows }: Sample, column: number, other: number): boolean {
  const pairs = rows
    .map((cells) => ({ amount: roughly(cells[column]).value, ...roughly(cells[other]) }))
    .filter(({ amount, value }) => amount > 0 && value >= 0);
  // Each row allows a range of scales, and one scale has to fit them all.
  const lowest = Math.max(...pairs.map(({ amount, value, error }) => (value - error) / amount));
  const highest = Math.min(...pairs.map(({ amount, value, error }) => (value + error) / amount));
  return pairs.length > 0 && lowest <= highest;
}

/** A cell as a float, and how far rounding may have moved it. The value is NaN if the cell is no number. */
function roughly(cell = ""): { value: number; error: number } {
  const text = splitSign(cell)
    .number.replace(/[\s'’_]|(?<!^0),(?=\d{3}(\D|$))/g, "")
    .replace(",", ".");
  const value = text ? Number(text) : Number.NaN;
  const [, fraction = "", exponent = "0"] = /^\d*\.?(\d*)(?:e(.+))?$/i.exec(text) ?? [];
  return { value, error: 10 ** (Number(exponent) - fraction.length) / 2 + value / 1000 };
}
