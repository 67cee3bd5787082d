// A sheet with a row for each token, in OpenSea Studio's columns or plain ones.
import { readFileSync, statSync } from "node:fs";
import { isErrorValue } from "../allowlist/read/cells.ts";
import { delimitedTable } from "../allowlist/read/delimitedTable.ts";
import type { Row, Table } from "../allowlist/read/types.ts";
import { sheetTable } from "../allowlist/read/workbook/workbookTable.ts";
import { ColdmintError } from "../errors.ts";
import { decodeText, encodingOf, isBinary } from "../storage/decodeText.ts";
import { plural, quote } from "../text.ts";
import type { MediaIndex } from "./MediaIndex.ts";
import type { Findings, Place, TokenDraft } from "./types.ts";

type Column = { field?: keyof typeof FIELDS; trait?: string };

const FIELDS = {
  id: /^(token)?(id|number|no|nr|#)$|^(token|edition)$/,
  name: /^(token|nft)?(name|title)$/,
  description: /^description$/,
  image: /^(file|image|picture)(name|file|filename|path|url)?$/,
  animation_url: /^animation(url|file|filename)?$/,
  external_url: /^external(url|link)$/,
  background_color: /^backgroundcolor$/,
  youtube_url: /^youtubeurl$/,
};
const DELIMITERS = ["\t", ";", ",", "|"];

export async function readTraits(
  file: string,
  sheet: string | undefined,
  media: MediaIndex,
  findings: Findings,
): Promise<TokenDraft[]> {
  const rows: Row[] = [];
  (await openSheet(file, sheet, findings)).forEachRow((row) => {
    const cells = row.cells.map((cell) =>
      cell
        .replace(/[\ufeff\u200b]/g, "")
        .trim()
        .normalize("NFC"),
    );
    if (cells.some(Boolean)) rows.push({ ...row, cells });
  });
  const headerAt = rows.findIndex(isHeader);
  const header = rows[headerAt];
  if (!header) {
    throw new ColdmintError(
      `${file} has no column that says which picture a row is about. Name one "file_name" or "tokenID", in a row above the tokens.`,
    );
  }
  const columns = columnsOf(header, { file, line: header.line }, findings);
  // Sheets that were joined repeat their header.
  const entries = rows.slice(headerAt + 1).filter(({ cells }) => cells.join() !== header.cells.join());
  return entries.flatMap(
    (row, at) => tokenOf(row, BigInt(at + 1), columns, { file, line: row.line }, media, findings) ?? [],
  );
}

async function openSheet(name: string, sheet: string | undefined, findings: Findings): Promise<Table> {
  if (!statSync(name, { throwIfNoEntry: false })?.isFile())
    throw new ColdmintError(`There is no sheet of traits at ${name}. Check the path.`);
  const bytes = readFileSync(name);
  if (bytes.toString("latin1", 0, 4) === "PK\x03\x04")
    return asTyped(
      await sheetTable({ name, bytes }, sheet, ({ rows }) => rows.slice(0, 20).some(isHeader), "tokens"),
    );
  if (isBinary(bytes))
    throw new ColdmintError(`${name} is neither text nor an .xlsx workbook. Save it as CSV, or as .xlsx.`);
  // Unlike an address, a name differs from one code page to the next.
  if (encodingOf(bytes) === "windows-1252")
    findings.warn(
      `${name} is not in UTF-8, and was read as Windows-1252. Check its accents, or save it as "CSV UTF-8".`,
    );

  // The list reader drops a space between a separator and a quote, even inside a cell. This mark, stripped later, keeps it.
  const text = decodeText(bytes).replace(/(?<=[,;|]) ""(?![,;|\n]|$)/g, "\u200b$&");
  const lines = text.split("\n", 20);
  const fits = (mark: string): boolean =>
    lines.some((line) => line.includes(mark) && isHeader({ cells: line.replaceAll('"', "").split(mark) }));
  return delimitedTable({ name, bytes: Buffer.from(text) }, () => {}, DELIMITERS.find(fits) ?? ",");
}

/** The workbook reader, made for amounts, writes 1.234 as 1.2340 and gives a day a time. A trait is shown as it is written. */
function asTyped(table: Table): Table {
  const typed = (cell: string): string =>
    cell.replace(/(?<=^[1-9]\d{0,2}\.\d\d[1-9])0$|(?<=^\d{4}-\d\d-\d\d)T00:00:00\.000Z$/, "");
  return {
    ...table,
    forEachRow: (visit) => table.forEachRow((row) => visit({ ...row, cells: row.cells.map(typed) })),
  };
}

function fieldOf(name: string): Column["field"] {
  // "Background Color" is a common trait. Only the standard's own spelling is the field.
  if (/^background[^_]/i.test(name)) return undefined;
  const plain = name.toLowerCase().replace(/[\s_.\-\p{Cf}]/gu, "");
  return (Object.keys(FIELDS) as (keyof typeof FIELDS)[]).find((field) => FIELDS[field].test(plain));
}

function isHeader({ cells }: { cells: string[] }): boolean {
  return cells.some((cell) => ["id", "image", "name"].includes(fieldOf(cell) ?? ""));
}

function columnsOf({ cells }: Row, place: Place, findings: Findings): Column[] {
  const columns = cells.map((name): Column => {
    const trait = /^attributes?\s*\[(.*)\]$/i.exec(name)?.[1]?.trim();
    const field = trait === undefined ? fieldOf(name) : undefined;
    return field ? { field } : { trait: trait ?? name };
  });
  const seen = new Set<string>();
  for (const [at, { field, trait }] of columns.entries()) {
    if ((field || trait) && seen.size === seen.add(field ?? `trait ${trait}`).size)
      findings.problem(
        place,
        `the column ${quote(cells[at] ?? "")} says what an earlier one does. Remove one or, for a trait, name it "attributes[…]".`,
      );
  }
  return columns;
}

function tokenOf(
  row: Row,
  position: bigint,
  columns: Column[],
  place: Place,
  media: MediaIndex,
  findings: Findings,
): TokenDraft | undefined {
  const problem = (reason: string): undefined => void findings.problem(place, reason);
  if (row.fault) return problem(row.fault.message);
  const given: Partial<Record<keyof typeof FIELDS, string>> = {};
  const attributes: { trait_type: string; value: string }[] = [];
  for (const [at, value] of row.cells.entries()) {
    const { field, trait } = columns[at] ?? {};
    if (!value) continue;
    if (isErrorValue(value))
      problem(`${quote(value)} is a spreadsheet's error. Mend its formula, or type the value.`);
    else if (field) given[field] = value;
    else if (trait) attributes.push({ trait_type: trait, value });
    // A data frame counts its rows in a nameless first column.
    else if (at)
      problem(
        `${quote(value)} is in no named column, of ${plural(columns.length, "column")}. Name it, or put quotes around a value that holds a separator.`,
      );
  }

  const { id: idCell = "", image, animation_url: plays, ...fields } = given;
  if (fields.background_color) {
    if (!/^#?[0-9a-f]{6}$/i.test(fields.background_color))
      problem(
        `the background_color ${quote(fields.background_color)} is not six hex digits. Write them or, for a trait, name the column "Background".`,
      );
    fields.background_color = fields.background_color.replace("#", "");
  }
  const hasIds = columns.some(({ field }) => field === "id");
  const digits = /^#?(\d{1,77})(\.0+)?$/.exec(idCell)?.[1];
  if (hasIds && !digits) problem(`the id ${quote(idCell)} is not a whole number. Write its digits.`);
  const id = digits ? BigInt(digits) : position;

  const byName = (): TokenDraft["picture"] =>
    fields.name ? media.named("picture", fields.name, place) : undefined;
  const picture = image
    ? media.named("picture", image, place)
    : hasIds
      ? (media.numbered(id, place) ?? byName())
      : (byName() ?? media.numbered(id, place));
  if (!picture)
    problem(
      `there is no picture ${image ? quote(image) : `for token ${id}, such as ${id}.png`}. Add it to the folder, or correct the row.`,
    );

  const isLink = !!plays && /^[a-z]+:\/\//i.test(plays);
  const animation = plays
    ? isLink
      ? undefined
      : media.named("animation", plays, place)
    : picture && media.beside(picture, place);
  if (plays && !isLink && !animation)
    problem(`there is no video, sound or page ${quote(plays)}. Add it to the folder, or correct the row.`);
  if (hasIds && !digits) return undefined;
  // Sorted, so that moving a column does not change the CIDs.
  const sorted = Object.fromEntries(Object.entries(fields).sort(([a], [b]) => (a < b ? -1 : 1)));
  return {
    id,
    place,
    picture,
    animation,
    fields: { ...sorted, ...(isLink && { animation_url: plays }), attributes },
  };
}
