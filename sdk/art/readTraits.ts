// Reads a sheet with a row for each token. It accepts OpenSea Studio's column names, and plainer ones.

import { filledWidth, isErrorValue } from "../allowlist/read/cells.ts";
import { MAX_COLUMNS } from "../allowlist/read/limits.ts";
import type { Row } from "../allowlist/read/types.ts";
import { ColdmintError, type Problem } from "../errors.ts";
import { plural, quote } from "../text.ts";
import { tooManyColumns } from "./limits.ts";
import { fileInLink, isFinishedLink, relink, roleOfLink } from "./links.ts";
import type { MediaIndex } from "./MediaIndex.ts";
import { isPlainId } from "./numbersInNames.ts";
import { openSheet } from "./openSheet.ts";
import { PAIRING } from "./pairing.ts";
import { pairRows } from "./pairRows.ts";
import { type AttributeReader, attributeReader, repeatedColumn } from "./sheetAttributes.ts";
import { type Column, chooseColumns, type Field, isHeader, mayBeHeader, mayBeTrait } from "./sheetColumns.ts";
import {
  type ArtBuild,
  ArtError,
  type Findings,
  type MediaFile,
  originOf,
  type Place,
  problemAt,
  type Reading,
  type TokenDraft,
} from "./types.ts";

/** A row's metadata fields. */
type Given = Partial<Record<Field, string>>;
type Report = (problem: Problem) => void;
/** A row with its id, and the pictures that it could mean. Those are left out if the whole pairing is in doubt. */
type PairedRow = { row: Row; place: Place; id?: bigint; pictures?: MediaFile[] };

export async function readTraits(
  source: ArtBuild & { traits: string },
  media: MediaIndex,
  findings: Findings,
): Promise<Reading> {
  const file = source.traits;
  const rows: Row[] = [];
  const table = await openSheet(source, mayBeHeader, findings);
  table.forEachRow((row) => {
    if (filledWidth(row.cells) > MAX_COLUMNS)
      throw new ArtError([problemAt({ file, line: row.line }, tooManyColumns())]);
    const cells = row.cells.slice(0, MAX_COLUMNS).map((cell) =>
      cell
        .replace(/[\ufeff\u200b]/g, "")
        .trim()
        .normalize("NFC"),
    );
    if (cells.some(Boolean)) rows.push({ ...row, cells });
  });
  const header = findHeader(rows) ?? guessHeader(rows, media);
  if (!header) {
    throw new ColdmintError(
      `${file} has no column that says which picture a row is about. Name one "file_name" or "tokenID". If the sheet has no row of column names, add one at the top.`,
      { code: "TraitsHeaderNotFound", values: { file }, ...originOf(source, "traits") },
    );
  }
  const reportAt = (line: number, problem: Problem): void => findings.problem({ file, line }, problem);
  const readerFor = (columns: Column[], report: typeof reportAt): AttributeReader =>
    attributeReader(
      { line: header.line, cells: columns.map(({ name, field }) => (field ? undefined : name)) },
      table,
      report,
    );
  // A file that was made by joining several sheets repeats their header.
  const entries = rows
    .slice(rows.indexOf(header) + 1)
    .filter(({ cells }) => cells.join() !== header.cells.join());
  // A token can take several rows. Its first one decides what the columns hold, and so which of them are traits.
  const firstRows = readerFor(chooseColumns(header.cells, [], media), () => {}).tokenRows(entries);
  const columns = chooseColumns(
    header.cells,
    firstRows.map(({ cells }) => cells),
    media,
  );
  const { ids, pictures, pairing, doubt } = pairRows(columns, source, media);
  const seen = new Set<Field>();
  for (const { name, field, isCopy } of columns)
    if (field && !isCopy && seen.size === seen.add(field).size) reportAt(header.line, repeatedColumn(name));
  if (doubt) {
    reportAt(header.line, doubt);
    media.excuseUnused();
  }

  const attributes = readerFor(columns, reportAt);
  const tokens = attributes.tokenRows(entries).flatMap((row, at) => {
    const paired = {
      row,
      place: { file, line: row.line },
      id: ids[at],
      pictures: doubt ? undefined : pictures[at],
    };
    return tokenOf(paired, columns, attributes, media, findings) ?? [];
  });
  const traits = PAIRING.traitsFromColumns(
    columns.flatMap(({ name, field }) => (name && !field ? name : [])),
  );
  const doubtfulColumn = columns.find((column) => column.field === "id" && mayBeTrait(column))?.name;
  return { tokens, pairing: { ...pairing, traits }, doubtfulColumn };
}

function findHeader(rows: Row[]): Row | undefined {
  const [sure, likely] = [rows.find(isHeader), rows.find(mayBeHeader)];
  return sure && !isTokenRow(sure) ? sure : likely;
}

/** A sheet of nothing but traits has no name that we know. Its header is the first row that is not a title. */
function guessHeader(rows: Row[], media: MediaIndex): Row | undefined {
  const wide = rows.filter(({ cells }) => filledWidth(cells) > 1);
  const first = wide.length > rows.length / 2 ? wide[0] : rows[0];
  if (!first || first.fault || isTokenRow(first)) return undefined;
  // If the pictures need this row too, it may be a token's.
  const below = rows.length - rows.indexOf(first) - 1;
  return below > 0 && below >= media.pictures.length ? first : undefined;
}

/** A row with a number or a picture is a token's, even if one of its values is a word such as "Token" or "Image". */
function isTokenRow({ cells }: Row): boolean {
  return cells.some((cell) => isPlainId(cell) || roleOfLink(cell));
}

function tokenOf(
  { row, place, id, pictures }: PairedRow,
  columns: Column[],
  attributeReader: AttributeReader,
  media: MediaIndex,
  findings: Findings,
): TokenDraft | undefined {
  const report: Report = (problem) => findings.problem(place, problem);
  if (row.fault) {
    report(row.fault);
    return undefined;
  }
  const given = readFields(row, columns, report);
  const attributes = attributeReader.read(row);
  const { id: idCell = "", image, animation_url: animationUrl, ...fields } = given;
  if (fields.background_color) {
    if (!/^#?[0-9a-f]{6}$/i.test(fields.background_color))
      report({
        message: `the background_color ${quote(fields.background_color)} is not six hex digits. Correct it or, if it is a trait, name the column "Background".`,
        code: "TraitsColorInvalid",
        values: { value: fields.background_color },
      });
    fields.background_color = fields.background_color.replace("#", "");
  }
  if (id === undefined) {
    const column = columns.find(({ field }) => field === "id")?.name ?? "";
    report({
      message: `the id ${quote(idCell)} is not a whole number. Write it in digits or, if the column ${quote(column)} is a trait, name it ${quote(`attributes[${column}]`)}.`,
      code: "TraitsIdInvalid",
      values: { value: idCell, column },
    });
  }

  const picture = media.pickOne(pictures, image ?? String(id), place);
  const fix = "Add it to the folder, or correct the row.";
  if (pictures && !picture && image)
    report({
      message: `there is no picture ${quote(image)}. ${fix}`,
      code: "TraitsPictureNotFound",
      values: { name: image },
    });
  else if (pictures && !picture && id !== undefined)
    report({
      message: `there is no picture for token ${id} by its ${columns.some(({ field }) => field === "id") ? `id, such as ${id}.png` : "row's name or file"}. ${fix}`,
      code: "TraitsRowHasNoPicture",
      values: { id: String(id) },
    });

  const isLink = !!animationUrl && isFinishedLink(animationUrl);
  const animation = animationUrl
    ? isLink
      ? undefined
      : media.pickOne(media.named("animation", fileInLink(animationUrl)), animationUrl, place)
    : picture && media.findAnimationFor(picture, place);
  if (animationUrl && !isLink && !animation)
    report({
      message: `there is no video, sound or page ${quote(animationUrl)}. ${fix}`,
      code: "TraitsAnimationNotFound",
      values: { name: animationUrl },
    });
  if (id === undefined) return undefined;
  // The fields are sorted, so that moving their columns does not change the CIDs.
  const sorted = Object.fromEntries(Object.entries(fields).sort(([a], [b]) => (a < b ? -1 : 1)));
  const all = { ...sorted, ...(isLink && { animation_url: animationUrl }), attributes };
  const own = { picture: picture && { file: picture }, animation: animation && { file: animation } };
  return { id, place, picture, animation, fields: picture ? relink(all, own, report) : all };
}

function readFields({ cells }: Row, columns: Column[], report: Report): Given {
  const given: Given = {};
  for (const [index, value] of cells.entries()) {
    const { field, name } = columns[index] ?? {};
    if (!value) continue;
    if (isErrorValue(value))
      report({
        message: `${quote(value)} is a spreadsheet's error. Fix its formula, or type the value.`,
        code: "TraitsCellIsError",
        values: { value },
      });
    else if (field) given[field] = value;
    // A first column without a name is allowed, since pandas and R write their row numbers there.
    else if (!name && index > 0)
      report({
        message: `${quote(value)} is in no named column, and the header has ${plural(columns.length, "column")}. Name its column, or put quotes around a value that contains a separator.`,
        code: "TraitsCellHasNoColumn",
        values: { value, columns: columns.length },
      });
  }
  return given;
}
