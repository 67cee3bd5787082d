import readWorkbook from "read-excel-file/node";
import { ColdmintError } from "../../errors.ts";
import { firstFew, quote } from "../../text.ts";
import { cleanCell, exactNumber, resemblesAddress } from "./cells.ts";
import type { ListSource, Table } from "./types.ts";

/** A spreadsheet keeps 15 significant digits of a number. */
const KEPT_DIGITS = 15;

/** Reads the one sheet of an .xlsx workbook that has addresses, or the sheet that is named. */
export async function workbookTable({ name, bytes }: ListSource, sheetName?: string): Promise<Table> {
  const workbook = await readWorkbook(bytes, { parseNumber: numberAsText, trim: false }).catch(
    (cause: unknown) => {
      throw new ColdmintError(
        `${name} cannot be read as an .xlsx workbook. Save it again as .xlsx, or as CSV.`,
        { cause },
      );
    },
  );
  const sheets = workbook.map(({ sheet, data }) => ({ sheet, rows: data.map((row) => row.map(cellAsText)) }));
  const candidates = sheets.filter(({ sheet, rows }) =>
    sheetName === undefined
      ? rows.some((cells) => cells.some((cell) => resemblesAddress(cleanCell(cell))))
      : sheet.toLowerCase() === sheetName.toLowerCase(),
  );
  const names = (some: typeof sheets): string =>
    firstFew(
      some.map(({ sheet }) => quote(sheet)),
      some.length,
      20,
    );
  if (candidates.length > 1)
    throw new ColdmintError(
      `${name} has addresses on the sheets ${names(candidates)}. Choose one with --sheet.`,
    );
  if (sheetName !== undefined && !candidates.length) {
    throw new ColdmintError(
      `${name} has no sheet ${quote(sheetName)}. Give --sheet one of ${names(sheets)}.`,
    );
  }

  return {
    usualDecimalMark: ".",
    forEachRow(visit) {
      for (const [at, cells] of (candidates[0]?.rows ?? []).entries()) visit({ line: at + 1, cells });
    },
  };
}

/** The number as it was typed. The file holds a float's full expansion, such as 8.0000000000000002E-2. */
function numberAsText(stored: string): string {
  const value = Number(stored);
  // From here on, digits of the whole part may be lost. The exponent gets the row refused.
  if (Math.abs(value) >= 10 ** KEPT_DIGITS) return value.toExponential();
  return exactNumber(
    value.toLocaleString("en-US", { useGrouping: false, maximumSignificantDigits: KEPT_DIGITS }),
  );
}

function cellAsText(cell: unknown): string {
  return cell instanceof Date ? cell.toISOString() : String(cell ?? "");
}
