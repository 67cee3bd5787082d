import { formatAmount, MAX_UINT256, parseAmount, sum } from "../../amounts.ts";
import { ColdmintError } from "../../errors.ts";
import type { Reporter } from "../../reporter.ts";
import { firstFew, plural } from "../../text.ts";
import { type Bounds, divide } from "../divide.ts";
import { type ReadList, readList } from "./readList.ts";
import type { ListSource, ReadOptions } from "./types.ts";

/** A total to divide, and the minimum and maximum for one address. All are in whole units. */
export type Share = { total: string; min?: string; max?: string };

/** A weight may have more decimals than the token that is distributed. */
const WEIGHT_DECIMALS = 36;

/** Reads lists whose amounts are weights, and gives each address its part of a total as its quota. */
export async function readShares(
  sources: ListSource[],
  options: ReadOptions,
  share: Share,
  reporter: Reporter,
): Promise<ReadList> {
  const { decimals } = options;
  const total = parseAmount(share.total, decimals, "The total to share");
  const minimum = parseAmount(share.min ?? "0", decimals, "The minimum share");
  const maximum = share.max === undefined ? total : parseAmount(share.max, decimals, "The maximum share");
  const extraDecimals = Math.max(0, WEIGHT_DECIMALS - decimals);
  const quota = options.quota * 10n ** BigInt(extraDecimals);
  const list = await readList(sources, { ...options, quota, extraDecimals, asWeights: true }, reporter);

  const { table, rows } = list;
  const unlimited = rows.find((row) => table.quota(row) === MAX_UINT256);
  if (unlimited !== undefined)
    throw new ColdmintError(
      `The amount of ${table.address(unlimited)} is unlimited, which cannot be used as a weight. Write a number.`,
      { code: "ShareWeightUnlimited", values: { address: table.address(unlimited) } },
    );
  requirePossible({ total, minimum, maximum }, rows.length, decimals);
  // The rows are sorted by address, so the order in the files never decides a tie.
  const weights = Array.from(rows, (row) => table.quota(row));
  if (list.hasPercentages) checkPercentages(sum(weights), decimals + extraDecimals, reporter);
  const parts = divide(weights, { total, minimum, maximum });
  for (const [at, row] of rows.entries()) table.quotas[row] = parts[at] as bigint;

  const hasPart = (row: number): boolean => table.quota(row) > 0n;
  const without = rows.filter((row) => !hasPart(row));
  if (without.length) {
    const some = Array.from(without.slice(0, 5), (row) => table.address(row));
    reporter.warn({
      message: `Left out ${plural(without.length, "address", "addresses")} whose share rounds to nothing: ${firstFew(some, without.length)}. Set a minimum share to keep everyone.`,
      code: "ShareRoundsToZero",
      values: { count: without.length, addresses: some },
      option: "share",
    });
  }
  return { ...list, rows: rows.filter(hasPart), inFileOrder: () => list.inFileOrder().filter(hasPart) };
}

/** Percentages that do not make a whole may lack a row. A workbook stores 100% as 1. */
function checkPercentages(total: bigint, decimals: number, reporter: Reporter): void {
  const one = 10n ** BigInt(decimals);
  const isNear = (whole: bigint): boolean => total * 1000n >= whole * 995n && total * 1000n <= whole * 1005n;
  if (isNear(one) || isNear(100n * one)) return;
  reporter.warn({
    message: `The percentages add up to ${formatAmount(total, decimals)}, not 100. The whole total is still divided, in proportion to them. Check that no row is missing or wrong.`,
    code: "SharePercentagesNotWhole",
    values: { total, decimals },
    option: "share",
  });
}

function requirePossible({ total, minimum, maximum }: Bounds, count: number, decimals: number): void {
  const amount = (value: bigint): string => formatAmount(value, decimals);
  const each = (bound: bigint): string =>
    `${amount(bound)} for each of ${plural(count, "address", "addresses")} makes ${amount(bound * BigInt(count))}`;
  if (!total)
    throw new ColdmintError("The total to share is 0. Set it to the amount to distribute.", {
      code: "ShareTotalZero",
      option: "share",
    });
  if (minimum * BigInt(count) > total)
    throw new ColdmintError(
      `At least ${each(minimum)}, which is more than ${amount(total)}. Lower the minimum share, or raise the total.`,
      { code: "ShareMinimumTooHigh", values: { minimum, total, count, decimals }, option: "share" },
    );
  if (maximum * BigInt(count) < total)
    throw new ColdmintError(
      `At most ${each(maximum)}, which is less than ${amount(total)}. Raise the maximum share, or lower the total.`,
      { code: "ShareMaximumTooLow", values: { maximum, total, count, decimals }, option: "share" },
    );
}
