// Each lies well above what people bring. Below them, time and memory grow in step with a file's size.
import { ColdmintError } from "../../errors.ts";
import { formatCount } from "../../text.ts";

export const MAX_CELL_LENGTH = 2_000_000;
export const MAX_COLUMNS = 1000;
/** Rows times columns, from A1 to the last cell with anything in it. */
export const MAX_SHEET_CELLS = 50_000_000;
export const MAX_UNPACKED_BYTES = 300_000_000;
export const MAX_SOURCE_BYTES = 50_000_000;

/** No address, name, amount or column name is longer, so patterns need not look at such a cell. */
export const MAX_MEANINGFUL = 300;

export function cellTooLong(place: string): ColdmintError {
  return new ColdmintError(
    `${place}: a cell here has more than ${formatCount(MAX_CELL_LENGTH)} characters, which is the limit. Check that this is the list, and that it has its separators and line breaks.`,
  );
}

export function tooManyColumns(name: string): ColdmintError {
  return new ColdmintError(
    `${name} has more than ${formatCount(MAX_COLUMNS)} columns, which is the limit. Remove those that the list does not need.`,
  );
}
