import { ColdmintError } from "../../errors.ts";
import { quote } from "../../text.ts";
import { resemblesAmount } from "./amountCells.ts";
import { isAddressOrName, resemblesAddress } from "./cells.ts";
import {
  type ColumnRole,
  isSameName,
  isUsualName,
  mentions,
  namesAContract,
  namesALabel,
  namesForeignUnit,
} from "./columnNames.ts";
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
    : findHeader(all, options);
  const rows = all.slice(rowsAbove);
  const width = header.length || rows.reduce((most, cells) => Math.max(most, filledWidth(cells)), 0);
  const sample = { file, header, rows, width };

  if (options.addressColumn === "all" || (!options.addressColumn && isOneLineList(sample))) {
    return { header, rowsAbove, address: "all", width: Number.POSITIVE_INFINITY, unusedNumbers: [] };
  }
  const address = chosenColumn(sample, "address", options.addressColumn) ?? findAddressColumn(sample);
  const price = options.priceColumn
    ? chosenColumn(sample, "price", options.priceColumn)
    : findPriceColumn(sample, address);
  const numbers = columnsOf(sample, resemblesAmount).filter(
    (column) => column !== address && column !== price,
  );
  const quota = options.quotaColumn
    ? chosenColumn(sample, "quota", options.quotaColumn)
    : header.length
      ? namedColumn(sample, "quota", [address, price])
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

/** The header is the row above the first address that looks most like one. What is above it is a title. */
function findHeader(rows: string[][], options: ReadOptions): { header: string[]; rowsAbove: number } {
  const firstData = rows.findIndex((cells) => cells.some(resemblesAddress));
  const above = firstData < 0 ? rows : rows.slice(0, firstData);
  const data = rows[firstData] ?? [];
  const addressAt = data.findIndex(resemblesAddress);

  const isChosen = (name: string): boolean =>
    !!options.addressColumn && isSameName(name, options.addressColumn);
  const spansData = (cells: string[]): boolean =>
    !!cells[addressAt] && cells.length >= filledWidth(data) && !cells.some(resemblesAmount);
  const tests = [
    (cells: string[]) =>
      cells.some((name) => isUsualName(name, "address") || isChosen(name)) &&
      (spansData(cells) || !splitsNames(cells, data)),
    (cells: string[]) =>
      spansData(cells) && cells.some((name) => mentions(name, "quota") || mentions(name, "price")),
    (cells: string[]) => spansData(cells) && cells.filter(Boolean).length >= Math.min(2, filledWidth(data)),
  ];
  for (const test of tests) {
    const at = above.findLastIndex(test);
    const header = above[at];
    if (header && !splitsNames(header, data)) return { header, rowsAbove: at + 1 };
  }
  // A row that has an amount but no address is a bad entry, not a title.
  const firstEntry = above.findIndex(
    (cells) =>
      cells.length > 1 && cells.length === data.length && cells.some(resemblesAmount) && cells.every(Boolean),
  );
  return { header: [], rowsAbove: firstEntry < 0 ? above.length : firstEntry };
}

/** "Wallet Address" above cells that are separated by spaces becomes two names, and fits no column. */
function splitsNames(header: string[], data: string[]): boolean {
  return (
    header.length > data.length &&
    header.some(
      (name, at) => isUsualName(name, "address") && isUsualName(`${name}${header[at + 1]}`, "address"),
    )
  );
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
  const candidates = named.length ? named : holders;

  const [only] = candidates;
  if (only === undefined)
    throw new ColdmintError(
      `${file} has no column of wallet addresses in its first rows. Name one with --address-column.`,
    );
  if (candidates.length === 1) return only;
  const orAll = header.length ? "" : ", or take every cell with --address-column all";
  throw ambiguous(sample, "address", candidates, orAll);
}

function findPriceColumn(sample: Sample, address: number): number | undefined {
  const price = namedColumn(sample, "price", [address]);
  if (price === undefined || !namesForeignUnit(sample.header[price] ?? "")) return price;
  throw new ColdmintError(
    `${sample.file}: ${describeColumn(sample.header, price)} does not seem to be in the drop's currency. Use it anyway with --price-column ${price + 1}, or ignore it with --price-column none.`,
  );
}

function namedColumn(sample: Sample, role: ColumnRole, taken: (number | undefined)[]): number | undefined {
  const matching = (test: typeof mentions): number[] =>
    sample.header.flatMap((name, column) => (test(name, role) && !taken.includes(column) ? [column] : []));
  const usual = matching(isUsualName);
  const candidates = usual.length ? usual : matching(mentions);
  if (candidates.length > 1) throw ambiguous(sample, role, candidates, ", or none");
  return candidates[0];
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

export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex(Boolean) + 1;
}
