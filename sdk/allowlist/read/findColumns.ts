import { ColdmintError } from "../../errors.ts";
import { quote } from "../../text.ts";
import { resemblesAmount } from "./amountCells.ts";
import { filledWidth, isAddressOrName, resemblesAddress } from "./cells.ts";
import {
  type ColumnRole,
  isSameName,
  isUsualName,
  mentions,
  namesAContract,
  namesALabel,
  namesAToken,
  namesForeignUnit,
} from "./columnNames.ts";
import { findHeader } from "./findHeader.ts";
import type { ReadOptions, Row } from "./types.ts";

/** Where a file keeps what. Columns count from 0. */
export type Columns = {
  header: string[];
  /** How many of the first rows are titles and the header. */
  rowsAbove: number;
  /** "all" if every cell is an address. */
  address: number | "all";
  quota?: number;
  price?: number;
  currency?: number;
  /** A row with more cells has been split in the wrong place. */
  width: number;
  /** Columns of numbers that may be the quota under a name that we do not know. */
  unusedNumbers: number[];
};

type Sample = { file: string; header: string[]; rows: string[][]; width: number };

export function describeColumn(header: readonly string[], column: number): string {
  const name = header[column];
  return name ? `${quote(name)} (column ${column + 1})` : `column ${column + 1}`;
}

/** Works out a file's columns from its first rows. Where two readings are possible, it refuses. */
export function findColumns(
  file: string,
  firstRows: Row[],
  givenHeader: string[] | undefined,
  options: ReadOptions,
): Columns {
  const all = firstRows.map((row) => row.cells);
  const { header, rowsAbove } = givenHeader
    ? { header: givenHeader, rowsAbove: 0 }
    : findHeader(all, options.addressColumn);
  const rows = all.slice(rowsAbove);
  const width = header.length || rows.reduce((most, cells) => Math.max(most, filledWidth(cells)), 0);
  const sample = { file, header, rows, width };

  if (options.addressColumn === "all" || (!options.addressColumn && isOneLineList(sample))) {
    return { header, rowsAbove, address: "all", width: Number.POSITIVE_INFINITY, unusedNumbers: [] };
  }
  const address = chosenColumn(sample, "address", options.addressColumn) ?? findAddressColumn(sample);
  const price = options.priceColumn
    ? chosenColumn(sample, "price", options.priceColumn)
    : amountColumn(sample, "price", [address], options);
  const numbers = columnsOf(sample, resemblesAmount).filter(
    (column) => column !== address && column !== price,
  );
  const quota = options.quotaColumn
    ? chosenColumn(sample, "quota", options.quotaColumn)
    : header.length
      ? amountColumn(sample, "quota", [address, price], options)
      : unnamedQuotaColumn(sample, address, numbers);
  const mayMissQuota = quota === undefined && !options.quotaColumn;
  const unusedNumbers = mayMissQuota ? numbers.filter((column) => !namesALabel(header[column] ?? "")) : [];
  const currency = header.findIndex((name) => isUsualName(name, "currency"));
  return {
    header,
    rowsAbove,
    address,
    quota,
    price,
    currency: currency < 0 ? undefined : currency,
    width,
    unusedNumbers,
  };
}

function isOneLineList({ header, rows }: Sample): boolean {
  const cells = rows[0]?.filter(Boolean) ?? [];
  if (rows.length !== 1 || header.filter(Boolean).length > 1) return false;
  return (
    cells.filter(resemblesAddress).length > 1 &&
    !cells.some((cell) => resemblesAmount(cell) && !resemblesAddress(cell))
  );
}

function findAddressColumn(sample: Sample): number {
  const { file, header } = sample;
  const nameOf = (column: number): string => header[column] ?? "";
  const withAddresses = (test: (cell: string) => boolean): number[] =>
    columnsOf(sample, test).filter((column) => !namesAContract(nameOf(column)));
  const usual = header.flatMap((name, column) => (isUsualName(name, "address") ? [column] : []));
  const holders =
    [withAddresses(isAddressOrName), withAddresses(resemblesAddress), usual].find((found) => found.length) ??
    [];
  const named = holders.filter((column) => mentions(nameOf(column), "address"));
  // Beside another column of addresses, "Referrer's wallet" or "Hot wallet" settles nothing.
  const isSettled = named.length > 1 || named.some((column) => usual.includes(column));
  const candidates = isSettled ? named : holders;

  const [only] = candidates;
  if (only === undefined)
    throw new ColdmintError(
      `${file} has no column of wallet addresses in its first rows. Name one with --address-column.`,
    );
  if (candidates.length === 1) return only;
  const orAll = header.length ? "" : ", or take every cell with --address-column all";
  throw ambiguous(sample, "address", candidates, orAll);
}

function amountColumn(
  sample: Sample,
  role: "quota" | "price",
  taken: (number | undefined)[],
  { currency }: ReadOptions,
): number | undefined {
  const { file, header } = sample;
  const matching = (test: typeof mentions): number[] =>
    header.flatMap((name, column) => (test(name, role) && !taken.includes(column) ? [column] : []));
  const usual = matching(isUsualName);
  const candidates = usual.length ? usual : matching(mentions);
  if (candidates.length > 1) throw ambiguous(sample, role, candidates, ", or none");

  const [column] = candidates;
  if (column === undefined) return undefined;
  const name = header[column] ?? "";
  if (!namesForeignUnit(name) && !(role === "price" && !currency && namesAToken(name))) return column;
  throw new ColdmintError(
    `${file}: ${describeColumn(header, column)} does not seem to be in the drop's ${role === "price" ? "currency" : "token"}. Use it anyway with --${role}-column ${column + 1}, or ignore it with --${role}-column none.`,
  );
}

/** Without a header, only "address, number" speaks for itself. */
function unnamedQuotaColumn(sample: Sample, address: number, numbers: number[]): number | undefined {
  const [first] = numbers;
  if (first === undefined || (numbers.length === 1 && first > address)) return first;
  throw ambiguous(sample, "quota", numbers, ", or none");
}

function chosenColumn(
  { file, header, width }: Sample,
  role: ColumnRole,
  choice?: string,
): number | undefined {
  if (choice === undefined || (choice === "none" && role !== "address")) return undefined;
  const named = header.flatMap((name, column) => (name && isSameName(name, choice) ? [column] : []));
  if (named.length > 1)
    throw new ColdmintError(
      `${file} has several columns named ${quote(choice)}. Give --${role}-column a number instead.`,
    );
  const column = named[0] ?? (/^\d+$/.test(choice) ? Number(choice) - 1 : -1);
  if (column >= 0 && column < width) return column;
  const known = header.length
    ? header.map((_, at) => describeColumn(header, at)).join(", ")
    : `the numbers 1 to ${width}`;
  throw new ColdmintError(`${file} has no column ${quote(choice)}. Give --${role}-column one of ${known}.`);
}

function ambiguous(
  { file, header }: Sample,
  role: ColumnRole,
  candidates: number[],
  alternative: string,
): ColdmintError {
  const names = candidates.slice(0, 10).map((column) => describeColumn(header, column));
  return new ColdmintError(
    `${file}: the ${role} could be in ${names.join(" or ")}. Choose with --${role}-column <name or number>${alternative}.`,
  );
}

function columnsOf({ rows, width }: Sample, test: (cell: string) => boolean): number[] {
  return Array.from({ length: width }, (_, column) => column).filter((column) =>
    rows.some((cells) => test(cells[column] ?? "")),
  );
}
