import { zeroAddress } from "viem";
import { EntryTable } from "../allowlist/EntryTable.ts";
import type { ReadList } from "../allowlist/read/readList.ts";
import { ListError, type ListProblem } from "../allowlist/read/types.ts";
import { MAX_UINT256 } from "../amounts.ts";
import { findAddressProblem } from "../chain/addresses.ts";
import { ColdmintError } from "../errors.ts";

/** Amounts are in base units. */
export type AllowlistRow = { address: string; quota?: bigint | number; price?: bigint | number };

/** A program's rows are taken as they are: nothing is guessed or merged. A problem's `line` counts them from 1. */
export function readRows(rows: Iterable<AllowlistRow>, usual: { quota: bigint; price: bigint }): ReadList {
  const table = new EntryTable();
  const problems: ListProblem[] = [];
  const lineOf = new Map<string, number>();
  let line = 0;
  for (const row of rows) {
    const { address, quota = usual.quota, price = usual.price } = Object(row) as AllowlistRow;
    const digits = String(address).slice(2).toLowerCase();
    const earlier = lineOf.get(digits);
    lineOf.set(digits, earlier ?? line + 1);
    const reason =
      findAddressProblem(String(address))?.message ??
      [
        address === zeroAddress && "is the zero address, which cannot claim.",
        earlier && `is in row ${earlier} too. Merge the two.`,
        !(isAmount(quota) && quota > 0) && "needs a quota that is a whole number of base units, above zero.",
        !isAmount(price) && "needs a price that is a whole number of base units.",
      ].find((fault) => typeof fault === "string");
    line++;
    if (reason) problems.push({ file: "rows", line, value: String(address), reason });
    else table.add(digits, BigInt(quota), BigInt(price));
  }
  if (problems.length) throw new ListError(problems, "Mend these rows.");
  if (!table.length) throw new ColdmintError("rows is empty. Add at least one address.");
  const sorted = table.sortedRows();
  return { table, rows: sorted, rejected: [], rereadings: [], inFileOrder: () => sorted.toSorted() };
}

function isAmount(value: unknown): boolean {
  return (
    (typeof value === "bigint" || Number.isSafeInteger(value)) &&
    (value as bigint) >= 0 &&
    (value as bigint) <= MAX_UINT256
  );
}
