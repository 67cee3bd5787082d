import { zeroAddress } from "viem";
import { EntryTable } from "../allowlist/EntryTable.ts";
import type { ReadList } from "../allowlist/read/readList.ts";
import { ListError, type ListProblem } from "../allowlist/read/types.ts";
import { MAX_UINT256 } from "../amounts.ts";
import { findAddressProblem } from "../chain/addresses.ts";
import { ColdmintError, type Problem } from "../errors.ts";

/** Amounts are in base units. */
export type AllowlistRow = { address: string; quota?: bigint | number; price?: bigint | number };

/** Takes a program's rows as they are, without guessing or merging. A problem's `line` counts them from 1. */
export function readRows(rows: Iterable<AllowlistRow>, defaults: { quota: bigint; price: bigint }): ReadList {
  const table = new EntryTable();
  const problems: ListProblem[] = [];
  const lineOf = new Map<string, number>();
  let line = 0;
  for (const row of rows) {
    const { address, quota = defaults.quota, price = defaults.price } = Object(row) as AllowlistRow;
    const digits = String(address).slice(2).toLowerCase();
    const earlier = lineOf.get(digits);
    lineOf.set(digits, earlier ?? line + 1);
    const fault = faultOf({ address: String(address), quota, price }, earlier);
    line++;
    if (fault)
      problems.push({
        file: "rows",
        line,
        value: String(address),
        reason: fault.message,
        code: fault.code,
        values: fault.values,
      });
    else table.add(digits, BigInt(quota), BigInt(price));
  }
  if (problems.length) throw new ListError(problems, "Fix these rows.", { code: "ListRowsInvalid" });
  if (!table.length)
    throw new ColdmintError("rows is empty. Add at least one address.", {
      code: "ListRowsEmpty",
      option: "rows",
    });
  const sorted = table.sortedRows();
  return { table, rows: sorted, rejected: [], rereadings: [], inFileOrder: () => sorted.toSorted() };
}

function faultOf(
  { address, quota, price }: Required<AllowlistRow>,
  earlierRow?: number,
): Problem | undefined {
  const problem = findAddressProblem(address);
  if (problem) return problem;
  if (address === zeroAddress)
    return { message: "is the zero address, which cannot claim.", code: "EntryZeroAddress" };
  if (earlierRow)
    return {
      message: `is in row ${earlierRow} too. Merge the two.`,
      code: "EntryRepeated",
      values: { row: earlierRow },
    };
  if (!(isAmount(quota) && quota > 0))
    return {
      message: "needs a quota that is a whole number of base units, above zero.",
      code: "EntryQuotaInvalid",
    };
  if (!isAmount(price))
    return { message: "needs a price that is a whole number of base units.", code: "EntryPriceInvalid" };
  return undefined;
}

function isAmount(value: unknown): boolean {
  return (
    (typeof value === "bigint" || Number.isSafeInteger(value)) &&
    (value as bigint) >= 0 &&
    (value as bigint) <= MAX_UINT256
  );
}
