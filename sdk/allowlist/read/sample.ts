import { ColdmintError } from "../../errors.ts";
import { firstFew, quote } from "../../text.ts";
import { type ColumnRole, isSameName } from "./columnNames.ts";
import type { NameOption } from "./types.ts";

/** A file's first rows, from which its columns are worked out. Columns count from 0. */
export type Sample = {
  file: string;
  header: string[];
  rows: string[][];
  width: number;
  nameOption: NameOption;
  asWeights?: boolean;
};

export function describeColumn(header: readonly string[], column: number): string {
  const name = header[column];
  return name ? `${quote(name)} (column ${column + 1})` : `column ${column + 1}`;
}

/** The columns in which some cell passes the test. */
export function columnsOf({ rows, width }: Sample, test: (cell: string) => boolean): number[] {
  const found = new Set<number>();
  for (const cells of rows)
    for (const [column, cell] of cells.entries())
      if (column < width && !found.has(column) && test(cell)) found.add(column);
  return [...found].sort((a, b) => a - b);
}

export function filledCellsIn({ rows }: Sample, column: number): string[] {
  return rows.flatMap((cells) => cells[column] || []);
}

/** Returns the column that an option such as `quotaColumn` names. */
export function chosenColumn(
  { file, header, width, nameOption }: Sample,
  role: ColumnRole,
  choice?: string,
): number | undefined {
  if (choice === undefined || (choice === "none" && role !== "address")) return undefined;
  const option = `${role}Column`;
  const named = header.flatMap((name, column) => (name && isSameName(name, choice) ? [column] : []));
  if (named.length > 1)
    throw new ColdmintError(
      `${file} has several columns named ${quote(choice)}. Give ${nameOption(option)} a number instead.`,
      { code: "ListColumnNameRepeated", values: { file, choice }, option },
    );
  const column = named[0] ?? (/^\d+$/.test(choice) ? Number(choice) - 1 : -1);
  if (column >= 0 && column < width) return column;
  const known = header.length
    ? firstFew(
        header.map((_, at) => describeColumn(header, at)),
        header.length,
        30,
      )
    : `the numbers 1 to ${width}`;
  throw new ColdmintError(
    `${file} has no column ${quote(choice)}. Give ${nameOption(option)} one of ${known}.`,
    { code: "ListColumnNotFound", values: { file, choice, header, width }, option },
  );
}

/** The error for a role that several columns could have. */
export function ambiguous(
  { file, header, nameOption, asWeights }: Sample,
  role: ColumnRole,
  candidates: number[],
): ColdmintError {
  const option = `${role}Column`;
  const names = candidates.slice(0, 10).map((column) => describeColumn(header, column));
  const orAll = header.length ? "" : `, or take every cell with ${nameOption(option, "all")}`;
  return new ColdmintError(
    `${file}: the ${asWeights && role === "quota" ? "weight" : role} could be in ${names.join(" or ")}. Set ${nameOption(option)} to a column's name or number${role === "address" ? orAll : ", or to none"}.`,
    {
      code: "ListColumnAmbiguous",
      values: { file, role, columns: columnValues(header, candidates) },
      option,
    },
  );
}

/** The error for columns of numbers that may be the quota, and that would otherwise be ignored silently. */
export function doubtfulQuota(
  { file, header, nameOption, asWeights }: Omit<Sample, "rows" | "width">,
  columns: number[],
): ColdmintError {
  const [first = 0] = columns;
  const names = columns.slice(0, 10).map((column) => describeColumn(header, column));
  const role = asWeights ? "weight" : "quota";
  const choose =
    columns.length > 1
      ? `Set ${nameOption("quotaColumn")} to a column's name or number`
      : `Use it with ${nameOption("quotaColumn", first + 1)}`;
  return new ColdmintError(
    `${file}: ${names.join(" or ")} may be the ${role}, or something else. ${choose}, or give everyone the same ${role} with ${nameOption("quotaColumn", "none")}.`,
    {
      code: "ListQuotaColumnUnclear",
      values: { file, columns: columnValues(header, columns) },
      option: "quotaColumn",
    },
  );
}

/** Whether this is the unnamed index column that pandas and R write. */
export function isRowNumber(sample: Sample, column: number): boolean {
  const cells = filledCellsIn(sample, column);
  const isCounting =
    cells.every((cell, at) => Number(cell) === Number(cells[0]) + at) && Number(cells[0]) <= 1;
  return !sample.header[column] && (column === 0 || (isCounting && cells.length > 2));
}

/** Describes columns for a problem's values. Their numbers count from 1, as the options' do. */
export function columnValues(
  header: readonly string[],
  columns: number[],
): { number: number; name?: string }[] {
  return columns.map((column) => ({ number: column + 1, name: header[column] || undefined }));
}
