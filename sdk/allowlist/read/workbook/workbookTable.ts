import { ColdmintError } from "../../../errors.ts";
import { firstFew, formatCount, quote } from "../../../text.ts";
import { option } from "../../../wording.ts";
import { cleanCell, resemblesAddress } from "../cells.ts";
import { MAX_COLUMNS, MAX_SHEET_CELLS } from "../limits.ts";
import type { ListSource, NameOption, Table } from "../types.ts";
import { readSheets, type Sheet } from "./readSheets.ts";

/** Reads the one sheet of an .xlsx workbook that has addresses, or the sheet that is named. */
export async function workbookTable(
  source: Pick<ListSource, "name" | "bytes">,
  sheetName?: string,
  nameOption?: NameOption,
): Promise<Table> {
  const isList = ({ rows }: Sheet): boolean =>
    rows.some(({ cells }) => cells.some((cell) => resemblesAddress(cleanCell(cell))));
  return sheetTable(source, sheetName, isList, "addresses", nameOption);
}

/** Reads the sheet that is named, or else the only one that passes `hasContent`. `content` names that in an error. */
export async function sheetTable(
  { name, bytes }: Pick<ListSource, "name" | "bytes">,
  sheetName: string | undefined,
  hasContent: (sheet: Sheet) => boolean,
  content: string,
  nameOption: NameOption = option,
): Promise<Table> {
  const sheets = openSheets(name, bytes);
  const candidates = sheets.filter((sheet) =>
    sheetName === undefined ? hasContent(sheet) : sheet.name.toLowerCase() === sheetName.toLowerCase(),
  );
  const names = (some: Sheet[]): string =>
    firstFew(
      some.map((sheet) => quote(sheet.name)),
      some.length,
      20,
    );
  if (candidates.length > 1)
    throw new ColdmintError(
      `${name} has ${content} on the sheets ${names(candidates)}. Choose one with ${nameOption("sheet")}.`,
      {
        code: "WorkbookSheetAmbiguous",
        values: { file: name, content, sheets: candidates.map((sheet) => sheet.name) },
        option: "sheet",
      },
    );
  if (sheetName !== undefined && !candidates.length)
    throw new ColdmintError(
      `${name} has no sheet ${quote(sheetName)}. Give ${nameOption("sheet")} one of ${names(sheets)}.`,
      {
        code: "WorkbookSheetNotFound",
        values: { file: name, sheet: sheetName, sheets: sheets.map((sheet) => sheet.name) },
        option: "sheet",
      },
    );

  const rows = candidates[0]?.rows ?? [];
  requireWithinLimits(name, rows);
  return {
    usualDecimalMark: ".",
    forEachRow(visit) {
      for (const { line, columns, cells } of rows) {
        const placed: string[] = Array(columns.reduce((a, b) => Math.max(a, b)) + 1).fill("");
        for (const [at, column] of columns.entries()) placed[column] = cells[at] as string;
        visit({ line, cells: placed });
      }
    },
  };
}

function openSheets(name: string, bytes: Uint8Array): Sheet[] {
  try {
    return readSheets(name, bytes);
  } catch (cause) {
    // A limit has advice of its own. Every kind of damage has the same fix.
    if (cause instanceof ColdmintError && ["WorkbookTooLarge", "CellTooLong"].includes(cause.code))
      throw cause;
    throw new ColdmintError(
      `${name} cannot be read as an .xlsx workbook. Save it again as .xlsx, or as CSV.`,
      { code: "WorkbookUnreadable", values: { file: name }, cause },
    );
  }
}

function requireWithinLimits(name: string, rows: Sheet["rows"]): void {
  let [width, height] = [0, 0];
  for (const [at, { line, columns }] of rows.entries()) {
    width = columns.reduce((widest, column) => Math.max(widest, column + 1), width);
    height = Math.max(height, line, at + 1);
    if (width <= MAX_COLUMNS && width * height <= MAX_SHEET_CELLS) continue;
    throw new ColdmintError(
      `${name}:${line}: the sheet reaches to row ${formatCount(height)} and column ${formatCount(width)}. The limit is ${formatCount(MAX_COLUMNS)} columns, and ${formatCount(MAX_SHEET_CELLS)} cells in all. Delete the stray cells beyond the list, or save the list as CSV.`,
      {
        code: "WorkbookSheetTooLarge",
        values: {
          file: name,
          line,
          rows: height,
          columns: width,
          maxColumns: MAX_COLUMNS,
          maxCells: MAX_SHEET_CELLS,
        },
      },
    );
  }
}
