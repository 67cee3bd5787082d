// Finds the columns that hold the quota and the price. If a column is unclear, it throws and asks the user to choose.
import { ColdmintError } from "../../errors.ts";
import { quote } from "../../text.ts";
import { mayBeAmount, readAmount, resemblesAmount } from "./amountCells.ts";
import {
  isSameName,
  isUsualName,
  means,
  mentions,
  namesAnAmount,
  namesAnIdentifier,
  namesAToken,
  namesBaseUnits,
  namesForeignUnit,
  namesNoAmount,
  words,
} from "./columnNames.ts";
import { findWeight, requireNoOtherWeight } from "./findWeight.ts";
import {
  ambiguous,
  chosenColumn,
  columnValues,
  describeColumn,
  doubtfulQuota,
  filledCellsIn,
  isRowNumber,
  type Sample,
} from "./sample.ts";
import type { ReadOptions } from "./types.ts";
import { mayBeWeight } from "./weightCells.ts";

/** `unseen` columns are empty in the sample. If a later row has an amount in one, the user is asked about it. */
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
  // A price that is ignored on purpose must not be taken for the quota.
  const free = others.filter((column) => column !== price && !mentions(header[column] ?? "", "price"));
  if (!header.length) return { price, quota: findUnnamedQuota(sample, address, free), unseen: [] };
  const quota = findQuota(sample, free, options) ?? (sample.asWeights ? findWeight(sample, free) : undefined);
  const isRuledOut = sample.asWeights ? namesAnIdentifier : namesNoAmount;
  const isUnseen = (column: number): boolean =>
    !isRuledOut(header[column] ?? "") && !filledCellsIn(sample, column).length;
  return { price, quota, unseen: quota === undefined ? free.filter(isUnseen) : [] };
}

/** Large integers in an export are often base units. Read as whole tokens, they would be 10^18 times too much. */
export function requireKnownUnit(sample: Sample, quota: number, { decimals, quotaUnit }: ReadOptions): void {
  const cells = filledCellsIn(sample, quota);
  const isHuge = (cell: string): boolean => /^\d{16,}$/.test(cell);
  const isMostlyHuge = cells.filter(isHuge).length > cells.length / 2;
  if (!decimals || quotaUnit || !isMostlyHuge || namesBaseUnits(sample.header[quota] ?? "")) return;
  const { file, header, nameOption } = sample;
  const example = cells.find(isHuge) as string;
  throw new ColdmintError(
    `${file}: ${describeColumn(header, quota)} has amounts such as ${quote(example)}, which look like base units. If they are, use ${nameOption("quotaUnit", "wei")}. If they are whole tokens, use ${nameOption("quotaUnit", "tokens")}.`,
    {
      code: "ListQuotaUnitUnclear",
      values: { file, columns: columnValues(header, [quota]), example },
      option: "quotaUnit",
    },
  );
}

function findPrice(sample: Sample, columns: number[], { currency }: ReadOptions): number | undefined {
  const { file, header, nameOption } = sample;
  const named = (test: typeof means): number[] =>
    columns.filter((column) => test(header[column] ?? "", "price"));
  const plain = named(means);
  const usual = plain.filter((column) => isUsualName(header[column] ?? "", "price"));
  const candidates = usual.length ? usual : plain;
  if (candidates.length > 1) throw ambiguous(sample, "price", candidates);

  const [column] = candidates;
  if (column === undefined) {
    const doubtful = named(mentions).filter((one) => holdsAmounts(sample, one));
    if (doubtful[0] === undefined) return undefined;
    throw new ColdmintError(
      `${file}: ${describeColumn(header, doubtful[0])} may be the price, or something else. Use it with ${nameOption("priceColumn", doubtful[0] + 1)}, or ignore it with ${nameOption("priceColumn", "none")}.`,
      {
        code: "ListPriceColumnUnclear",
        values: { file, columns: columnValues(header, doubtful) },
        option: "priceColumn",
      },
    );
  }
  const name = header[column] ?? "";
  if (namesForeignUnit(name) || (!currency && namesAToken(name))) throw inOtherUnit(sample, "price", column);
  return column;
}

function findQuota(sample: Sample, columns: number[], options: ReadOptions): number | undefined {
  const nameOf = (column: number): string => sample.header[column] ?? "";
  const filled = columns.filter((column) => holdsAmounts(sample, column));
  const meant = columns.filter((column) => means(nameOf(column), "quota"));
  // A column that is named as the quota and holds anything else is still used, so that its rows are reported as bad.
  const plain =
    meant.length > 1
      ? meant.filter((column) => isUsualName(nameOf(column), "quota") || filled.includes(column))
      : meant;
  const [column] = plain;
  if (column === undefined) {
    if (sample.asWeights && !meant.length) return undefined;
    const doubtful = filled.filter((one) => !namesNoAmount(nameOf(one)) && !isRowNumber(sample, one));
    if (doubtful.length || meant.length) throw doubtfulQuota(sample, doubtful.length ? doubtful : meant);
    return undefined;
  }

  if (sample.asWeights) requireNoOtherWeight(sample, column, columns);
  // What unlocks at a cliff is a part of the quota.
  const isRival = (one: number): boolean =>
    namesAnAmount(nameOf(one)) && !/\bcliff\b/.test(words(nameOf(one)));
  const rivals = [...new Set([...plain, ...filled.filter(isRival)])];
  const twin = rivals.find((one) => isInWholeTokens(sample, column, one, options.decimals));
  if (twin !== undefined && rivals.length === 2) return twin;
  if (rivals.length > 1)
    throw ambiguous(
      sample,
      "quota",
      rivals.sort((a, b) => a - b),
    );
  if (!sample.asWeights && namesForeignUnit(nameOf(column))) throw inOtherUnit(sample, "quota", column);
  return column;
}

/** Without a header, the quota is only clear if it is the one number, and comes after the address. */
function findUnnamedQuota(sample: Sample, address: number, columns: number[]): number | undefined {
  const isNumber = sample.asWeights ? mayBeWeight : resemblesAmount;
  const numbers = columns.filter(
    (column) => holdsAmounts(sample, column) || filledCellsIn(sample, column).some(isNumber),
  );
  const [first] = numbers;
  if (first === undefined || (numbers.length === 1 && first > address)) return first;
  throw ambiguous(sample, "quota", numbers);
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

function inOtherUnit(
  { file, header, nameOption }: Sample,
  role: "quota" | "price",
  column: number,
): ColdmintError {
  const option = `${role}Column`;
  return new ColdmintError(
    `${file}: ${describeColumn(header, column)} does not seem to be in the drop's ${role === "price" ? "currency" : "token"}. Use it anyway with ${nameOption(option, column + 1)}, or ignore it with ${nameOption(option, "none")}.`,
    {
      code: "ListColumnInOtherUnit",
      values: { file, role, columns: columnValues(header, [column]) },
      option,
    },
  );
}
