import { basename } from "pathe";
import { delimitedTable } from "../allowlist/read/delimitedTable.ts";
import type { Table } from "../allowlist/read/types.ts";
import { sheetTable } from "../allowlist/read/workbook/workbookTable.ts";
import { ColdmintError } from "../errors.ts";
import { decodeText, encodingOf, isBinary, isZip } from "../storage/decodeText.ts";
import { type ArtBuild, type Findings, originOf } from "./types.ts";

export type SheetSource = Pick<ArtBuild, "storage" | "sheet" | "field"> & { traits: string };

const DELIMITERS = ["\t", ";", ",", "|"];
/** The header must be among this many rows for the delimiter, or the workbook's sheet, to be recognized. */
const HEADER_SEARCH_ROWS = 20;

/** Opens a CSV or workbook of traits as a table. */
export async function openSheet(
  source: SheetSource,
  isHeader: (row: { cells: string[] }) => boolean,
  findings: Findings,
): Promise<Table> {
  const { storage, traits: name, sheet, field } = source;
  const details = { values: { file: name }, ...originOf(source, "traits") };
  const bytes = await storage.read(name);
  if (!bytes)
    throw new ColdmintError(`There is no sheet of traits at ${name}. Check the path.`, {
      code: "TraitsNotFound",
      ...details,
    });
  if (isZip(bytes))
    return withCellsAsTyped(
      await sheetTable(
        { name, bytes },
        sheet,
        ({ rows }) => rows.slice(0, HEADER_SEARCH_ROWS).some(isHeader),
        "tokens",
        field ? (name) => `${field}.${name}` : undefined,
      ),
    );
  if (isBinary(bytes))
    throw new ColdmintError(`${name} is neither text nor an .xlsx workbook. Save it as CSV, or as .xlsx.`, {
      code: "TraitsFormatUnknown",
      ...details,
    });
  // A wrong guess at the code page cannot damage a list of addresses, but it can damage a token's name.
  if (encodingOf(bytes) === "windows-1252")
    findings.warn({
      message: `${basename(name)} is not in UTF-8, and was read as Windows-1252. Check its accents, or save it as "CSV UTF-8".`,
      code: "TraitsNotUtf8",
      ...details,
      values: { file: basename(name) },
    });

  // The list reader removes a space between a separator and a quote, even inside a cell. A zero-width space, which
  // `readTraits` strips later, prevents that.
  const text = decodeText(bytes).replace(/(?<=[,;|]) ""(?![,;|\n]|$)/g, "\u200b$&");
  const lines = text.split("\n", HEADER_SEARCH_ROWS);
  const splitsHeader = (delimiter: string): boolean =>
    lines.some(
      (line) => line.includes(delimiter) && isHeader({ cells: line.replaceAll('"', "").split(delimiter) }),
    );
  // Where no column has a name that we know, the delimiter is the one that most lines have.
  const filled = lines.filter((line) => line.trim());
  const isKnown = filled.some((line) => isHeader({ cells: [line.replaceAll('"', "")] }));
  const splitsMost = (delimiter: string): boolean =>
    !isKnown &&
    filled.filter((line) => line.replace(/"[^"]*"/g, "").includes(delimiter)).length > filled.length / 2;
  return delimitedTable(
    { name, bytes: new TextEncoder().encode(text) },
    () => {},
    DELIMITERS.find(splitsHeader) ?? DELIMITERS.find(splitsMost) ?? ",",
  );
}

/** The workbook reader, which is made for amounts, turns 1.234 into 1.2340 and adds a time to a date. This undoes both. */
function withCellsAsTyped(table: Table): Table {
  const asTyped = (cell: string): string =>
    cell.replace(/(?<=^[1-9]\d{0,2}\.\d\d[1-9])0$|(?<=^\d{4}-\d\d-\d\d)T00:00:00\.000Z$/, "");
  return {
    ...table,
    forEachRow: (visit) => table.forEachRow((row) => visit({ ...row, cells: row.cells.map(asTyped) })),
  };
}
