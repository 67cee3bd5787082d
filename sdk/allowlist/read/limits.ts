// Each limit is far above what real lists need. Within them, time and memory grow linearly with a file's size.
import { ColdmintError } from "../../errors.ts";
import { formatCount } from "../../text.ts";

export const MAX_CELL_LENGTH = 2_000_000;
export const MAX_COLUMNS = 1000;
/** This counts rows times columns, from A1 to the last cell with anything in it. */
export const MAX_SHEET_CELLS = 50_000_000;
export const MAX_UNPACKED_BYTES = 300_000_000;
export const MAX_SOURCE_BYTES = 50_000_000;
/** JSON is parsed from one string, and this is the longest that V8 allows. */
export const MAX_JSON_BYTES = 2 ** 29 - 24;

/** No address, name, amount or column name is longer, so no regex needs to run on a longer cell. */
export const MAX_MEANINGFUL = 300;

export function cellTooLong(file: string, line?: number): ColdmintError {
  return new ColdmintError(
    `${line ? `${file}:${line}` : file}: a cell here has more than ${formatCount(MAX_CELL_LENGTH)} characters, which is the limit. Check that this is the list, and that it has its separators and line breaks.`,
    { code: "CellTooLong", values: { file, line, limit: MAX_CELL_LENGTH } },
  );
}

export function tooManyColumns(file: string): ColdmintError {
  return new ColdmintError(
    `${file} has more than ${formatCount(MAX_COLUMNS)} columns, which is the limit. Remove those that the list does not need.`,
    { code: "ListTooManyColumns", values: { file, limit: MAX_COLUMNS } },
  );
}
