// Which columns hold the quota and the price. Where a column may be one and may not, it stops and asks.
import { ColdmintError } from "../../errors.ts";
import { quote } from "../../text.ts";
import { mayBeAmount, readAmount, resemblesAmount } from "./amountCells.ts";
import {
  isSameName,
  isUsualName,
  means,
  mentions,
  namesAnAmount,
  namesAToken,
  namesBaseUnits,
  namesForeignUnit,
  namesNoAmount,
} from "./columnNames.ts";
import { ambiguous, chosenColumn, describeColumn, filledCellsIn, type Sample } from "./sample.ts";
import type { ReadOptions } from "./types.ts";

/** `unseen` are empty in the sample, and would be asked about if they held amounts. */
export type AmountColumns = { quota?: number; price?: number; unseen: number[] };

export function findAmounts(sample: Sample, address: number, options: ReadOptions): AmountColumns {
  const others = Array.from({ length: sample.width }, (_, column) => column).filter(
    (column) => column !== address,
  );
  const price = options.priceColumn
    ? chosenColumn(sample, "price", options.priceColumn)
    : findPrice(sample, others, options);
  if (options.quotaColumn)
    return { price, quota: chosenColumn(sample, "quota", options.quotaColumn), unseen: [] };

  const { header } = sample;
  // A price that is ignored on purpose is no quota.
  const free = others.filter((column) => column !== price && !mentions(header[column] ?? "", "price"));
  if (!header.length) return { price, quota: findUnnamedQuota(sample, address, free), unseen: [] };
  const quota = findQuota(sample, free, options);
  const isUnseen = (column: number): boolean =>
    !namesNoAmount(header[column] ?? "") && !filledCellsIn(sample, column).length;
  return { price, quota, unseen: quota === undefined ? free.filter(isUnseen) : [] };
}

/** Stops at amounts that would go unused. */
export function doubtfulQuota(
  { file, header }: Pick<Sample, "file" | "header">,
  columns: number[],
): ColdmintError {
  const [first = 0] = columns;
  const names = columns.slice(0, 10).map((column) => describeColumn(header, column));
  return new ColdmintError(
    `${file}: ${names.join(" or ")} may be the quota, or something else. Use ${columns.length > 1 ? "one with --quota-column <name or number>" : `it with --quota-column ${first + 1}`}, or give everyone the same quota with --quota-column none.`,
  );
}

/** An export's integers are often base units, which read as whole tokens would be 10^18 times too much. */
export function requireKnownUnit(sample: Sample, quota: number, { decimals, quotaUnit }: ReadOptions): void {
  const cells = filledCellsIn(sample, quota);
  const isHuge = (cell: string): boolean => /^\d{16,}$/.test(cell);
  const isMostlyHuge = cells.filter(isHuge).length > cells.length / 2;
  if (!decimals || quotaUnit || !isMostlyHuge || namesBaseUnits(sample.header[quota] ?? "")) return;
  throw new ColdmintError(
    `${sample.file}: ${describeColumn(sample.header, quota)} has amounts such as ${quote(cells.find(isHuge) as string)}, which look like base units. If they are, pass --quota-unit wei. If they are whole tokens, pass --quota-unit tokens.`,
  );
}

function findPrice(sample: Sample, columns: number[], { currency }: ReadOptions): number | undefined {
  const { file, header } = sample;
  const named = (test: typeof means): number[] =>
    columns.filter((column) => test(header[column] ?? "", "price"));
  const plain = named(means);
  const usual = plain.filter((column) => isUsualName(header[column] ?? "", "price"));
  const candidates = usual.length ? usual : plain;
  if (candidates.length > 1) throw ambiguous(sample, "price", candidates, ", or none");

  const [column] = candidates;
  if (column === undefined) {
    const doubtful = named(mentions).filter((one) => holdsAmounts(sample, one));
    if (doubtful[0] === undefined) return undefined;
    throw new ColdmintError(
      `${file}: ${describeColumn(header, doubtful[0])} may be the price, or something else. Use it with --price-column ${doubtful[0] + 1}, or ignore it with --price-column none.`,
    );
  }
  const name = header[column] ?? "";
  if (namesForeignUnit(name) || (!currency && namesAToken(name))) throw foreign(sample, "price", column);
  return column;
}

function findQuota(sample: Sample, columns: number[], options: ReadOptions): number | undefined {
  const nameOf = (column: number): string => sample.header[column] ?? "";
  const filled = columns.filter((column) => holdsAmounts(sample, column));
  const meant = columns.filter((column) => means(nameOf(column), "quota"));
  // A column that is named as the quota and holds anything else is taken all the same, so that its rows are refused.
  const plain =
    meant.length > 1
      ? meant.filter((column) => isUsualName(nameOf(column), "quota") || filled.includes(column))
      : meant;
  const [column] = plain;
  if (column === undefined) {
    const doubtful = filled.filter((one) => !namesNoAmount(nameOf(one)) && !isRowNumber(sample, one));
    if (doubtful.length || meant.length) throw doubtfulQuota(sample, doubtful.length ? doubtful : meant);
    return undefined;
  }

  const rivals = [...new Set([...plain, ...filled.filter((one) => namesAnAmount(nameOf(one)))])];
  const twin = rivals.find((one) => isInWholeTokens(sample, column, one, options.decimals));
  if (twin !== undefined && rivals.length === 2) return twin;
  if (rivals.length > 1)
    throw ambiguous(
      sample,
      "quota",
      rivals.sort((a, b) => a - b),
      ", or none",
    );
  if (namesForeignUnit(nameOf(column))) throw foreign(sample, "quota", column);
  return column;
}

/** Without a header, only "address, number" speaks for itself. */
function findUnnamedQuota(sample: Sample, address: number, columns: number[]): number | undefined {
  const numbers = columns.filter(
    (column) => holdsAmounts(sample, column) || filledCellsIn(sample, column).some(resemblesAmount),
  );
  const [first] = numbers;
  if (first === undefined || (numbers.length === 1 && first > address)) return first;
  throw ambiguous(sample, "quota", numbers, ", or none");
}

/** Whether `other` is `column` again in whole tokens, as Moralis's "balance_formatted" is. */
function isInWholeTokens(sample: Sample, column: number, other: number, decimals: number): boolean {
  if (!isSameName(sample.header[other] ?? "", `${sample.header[column]} formatted`)) return false;
  return sample.rows.every((cells) => {
    const amount = readAmount(cells[other] ?? "", { role: "quota", decimals }, ".");
    return "value" in amount && String(amount.value) === cells[column];
  });
}

function holdsAmounts(sample: Sample, column: number): boolean {
  const cells = filledCellsIn(sample, column);
  return cells.length > 0 && cells.filter(mayBeAmount).length >= cells.length / 2;
}

/** The nameless column in which a data frame counts its rows. */
function isRowNumber(sample: Sample, column: number): boolean {
  const cells = filledCellsIn(sample, column);
  const isCounting =
    cells.every((cell, at) => Number(cell) === Number(cells[0]) + at) && Number(cells[0]) <= 1;
  return !sample.header[column] && (column === 0 || (isCounting && cells.length > 2));
}

function foreign({ file, header }: Sample, role: "quota" | "price", column: number): ColdmintError {
  return new ColdmintError(
    `${file}: ${describeColumn(header, column)} does not seem to be in the drop's ${role === "price" ? "currency" : "token"}. Use it anyway with --${role}-column ${column + 1}, or ignore it with --${role}-column none.`,
  );
}
