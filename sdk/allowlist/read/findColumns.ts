import { ColdmintError } from "../../errors.ts";
import { option } from "../../wording.ts";
import { isHexAmount, mayBeAmount, resemblesAmount } from "./amountCells.ts";
import { filledWidth, isAddressOrName, resemblesAddress } from "./cells.ts";
import { isUsualName, mentions, namesAContract, namesTheToken } from "./columnNames.ts";
import { type AmountColumns, findAmounts, requireKnownUnit } from "./findAmounts.ts";
import { findHeader } from "./findHeader.ts";
import { findTokenIds, type TokenIdColumn } from "./findTokenIds.ts";
import { MAX_COLUMNS, tooManyColumns } from "./limits.ts";
import { findSchedule, type ScheduleColumns } from "./Schedules.ts";
import { ambiguous, chosenColumn, columnsOf, filledCellsIn, type Sample } from "./sample.ts";
import type { ReadOptions, Row, Table } from "./types.ts";

/** Which of a file's columns holds what. Columns count from 0. */
export type Columns = AmountColumns & {
  header: string[];
  /** How many of the first rows are titles and the header. */
  rowsAbove: number;
  /** "all" if every cell is an address. */
  address: number | "all";
  currency?: number;
  /** The columns that say which token a row is about. */
  tokens: number[];
  tokenId?: TokenIdColumn;
  /** The columns that seem to say when a row may be claimed. */
  schedule?: ScheduleColumns;
  /** A row with more cells has been split in the wrong place. */
  width: number;
};

/** Two or three addresses side by side can be one person's wallets, or a wallet and its referrer. */
const MAX_WALLETS_IN_A_ROW = 3;

/** Works out a file's columns from its first rows. It throws if there are two possible readings. */
export function findColumns(file: string, firstRows: Row[], table: Table, options: ReadOptions): Columns {
  const all = firstRows.map((row) => row.cells);
  const found = table.header
    ? { header: table.header, rowsAbove: 0 }
    : findHeader(all, options.addressColumn);
  const { header, rowsAbove } = found;
  const rows = all.slice(rowsAbove);
  const width = header.length || rows.reduce((most, cells) => Math.max(most, filledWidth(cells)), 0);
  const { nameOption = option, asWeights } = options;
  const sample = { file, header, rows, width, nameOption, asWeights };

  if (options.addressColumn === "all" || (!options.addressColumn && isAddressesAlone(sample)))
    return { ...found, address: "all", width: Number.POSITIVE_INFINITY, tokens: [], unseen: [] };
  if (width > MAX_COLUMNS) throw tooManyColumns(file);

  const address = chosenColumn(sample, "address", options.addressColumn) ?? findAddressColumn(sample);
  const amounts = findAmounts(sample, address, options);
  if (amounts.quota !== undefined && !table.isInBaseUnits) requireKnownUnit(sample, amounts.quota, options);
  const currency = header.findIndex((name) => isUsualName(name, "currency"));
  const tokens = header.flatMap((name, column) =>
    namesTheToken(name) && ![address, amounts.quota].includes(column) && holdsTokens(sample, column)
      ? column
      : [],
  );
  return {
    ...found,
    ...amounts,
    address,
    currency: currency < 0 ? undefined : currency,
    tokens,
    tokenId: findTokenIds(sample, { address, quota: amounts.quota, tokens }, options),
    schedule: options.ignoreSchedule ? undefined : findSchedule(header, { address, ...amounts }),
    width,
  };
}

/** Whether the file is only addresses, either all on one line or many to a line. */
function isAddressesAlone({ header, rows }: Sample): boolean {
  const lines = rows.map((cells) => cells.filter(Boolean));
  const isOtherCell = (cell: string): boolean =>
    isHexAmount(cell) || (resemblesAmount(cell) && !resemblesAddress(cell));
  if (header.filter(Boolean).length > 1 || lines.some((cells) => cells.some(isOtherCell))) return false;
  if (lines.length === 1) return (lines[0] as string[]).filter(resemblesAddress).length > 1;
  const isLong = (cells: string[]): boolean => cells.filter(isAddressOrName).length > MAX_WALLETS_IN_A_ROW;
  return lines.some(isLong) && lines.flat().filter(resemblesAddress).length > lines.flat().length * 0.9;
}

function findAddressColumn(sample: Sample): number {
  const { file, header, nameOption } = sample;
  const nameOf = (column: number): string => header[column] ?? "";
  const withAddresses = (test: (cell: string) => boolean): number[] =>
    columnsOf(sample, test).filter((column) => !namesAContract(nameOf(column)));
  const usual = header.flatMap((name, column) => (isUsualName(name, "address") ? [column] : []));
  const holders =
    [withAddresses(isAddressOrName), withAddresses(resemblesAddress), usual].find((found) => found.length) ??
    [];
  // Who minted a token says nothing of who holds it.
  const named = holders.filter(
    (column) => mentions(nameOf(column), "address") && !/^minter/i.test(nameOf(column)),
  );
  // If another column has addresses too, a name such as "Referrer's wallet" or "Hot wallet" does not decide between them.
  const isSettled = named.length > 1 || named.some((column) => usual.includes(column));
  const candidates = isSettled ? named : holders;

  const [only] = candidates;
  if (only === undefined)
    throw new ColdmintError(
      `${file} has no column of wallet addresses in its first rows. Name one with ${nameOption("addressColumn")}.`,
      { code: "ListHasNoAddressColumn", values: { file }, option: "addressColumn" },
    );
  if (candidates.length === 1) return only;
  throw ambiguous(sample, "address", candidates);
}

/** A column named "token" can also hold ids, or each person's own code. */
function holdsTokens(sample: Sample, column: number): boolean {
  const isToken = (cell: string): boolean =>
    isAddressOrName(cell) || (cell.length <= 24 && !mayBeAmount(cell));
  return filledCellsIn(sample, column).every(isToken);
}
