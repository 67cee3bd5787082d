// Reads a sheet with a row for each token. It accepts OpenSea Studio's column names, and plainer ones.
import { isErrorValue } from "../allowlist/read/cells.ts";
import type { Row } from "../allowlist/read/types.ts";
import { ColdmintError, type Problem } from "../errors.ts";
import { plural, quote } from "../text.ts";
import type { MediaIndex } from "./MediaIndex.ts";
import { openSheet, type SheetSource } from "./openSheet.ts";
import {
  type AttributeReader,
  attributeReader,
  isAttributeColumn,
  repeatedColumn,
} from "./sheetAttributes.ts";
import { type Findings, originOf, type Place, type TokenDraft } from "./types.ts";

type Column = { field?: keyof typeof FIELDS; trait?: string };
/** A row's metadata fields. */
type Given = Partial<Record<keyof typeof FIELDS, string>>;
type Report = (problem: Problem) => void;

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

export async function readTraits(
  source: SheetSource,
  media: MediaIndex,
  findings: Findings,
): Promise<TokenDraft[]> {
  const file = source.traits;
  const rows: Row[] = [];
  const table = await openSheet(source, isHeader, findings);
  table.forEachRow((row) => {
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
      { code: "TraitsHeaderNotFound", values: { file }, ...originOf(source, "traits") },
    );
  }
  const columns = columnsOf(header, { file, line: header.line }, findings);
  const attributes = attributeReader(
    { line: header.line, cells: columns.map(({ trait }) => trait) },
    table,
    (line, problem) => findings.problem({ file, line }, problem),
  );
  // A file that was made by joining several sheets repeats their header.
  const entries = rows.slice(headerAt + 1).filter(({ cells }) => cells.join() !== header.cells.join());
  return attributes
    .tokenRows(entries)
    .flatMap(
      (row, at) =>
        tokenOf(row, BigInt(at + 1), columns, attributes, { file, line: row.line }, media, findings) ?? [],
    );
}

function fieldOf(name: string): Column["field"] {
  // "Background Color" is a common trait. Only "background_color" means the metadata field.
  if (/^background[^_]/i.test(name)) return undefined;
  const plain = name.toLowerCase().replace(/[\s_.\-\p{Cf}]/gu, "");
  return (Object.keys(FIELDS) as (keyof typeof FIELDS)[]).find((field) => FIELDS[field].test(plain));
}

function isHeader({ cells }: { cells: string[] }): boolean {
  return cells.some((cell) => ["id", "image", "name"].includes(fieldOf(cell) ?? ""));
}

function columnsOf({ cells }: Row, place: Place, findings: Findings): Column[] {
  const columns = cells.map((name): Column => {
    const field = isAttributeColumn(name) ? undefined : fieldOf(name);
    return field ? { field } : { trait: name };
  });
  const seen = new Set<string>();
  for (const [at, { field }] of columns.entries())
    if (field && seen.size === seen.add(field).size) findings.problem(place, repeatedColumn(cells[at] ?? ""));
  return columns;
}

/** `position` is the row's number among the tokens, which is its id if the sheet has no column of ids. */
function tokenOf(
  row: Row,
  position: bigint,
  columns: Column[],
  attributeReader: AttributeReader,
  place: Place,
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
  const hasIds = columns.some(({ field }) => field === "id");
  const digits = /^#?(\d{1,77})(\.0+)?$/.exec(idCell)?.[1];
  if (hasIds && !digits)
    report({
      message: `the id ${quote(idCell)} is not a whole number. Write it in digits.`,
      code: "TraitsIdInvalid",
      values: { value: idCell },
    });
  const id = digits ? BigInt(digits) : position;

  const byName = (): TokenDraft["picture"] =>
    fields.name ? media.findByName("picture", fields.name, place) : undefined;
  const picture = image
    ? media.findByName("picture", image, place)
    : hasIds
      ? (media.findPictureById(id, place) ?? byName())
      : (byName() ?? media.findPictureById(id, place));
  const fix = "Add it to the folder, or correct the row.";
  if (!picture && image)
    report({
      message: `there is no picture ${quote(image)}. ${fix}`,
      code: "TraitsPictureNotFound",
      values: { name: image },
    });
  else if (!picture)
    report({
      message: `there is no picture for token ${id}, such as ${id}.png. ${fix}`,
      code: "TraitsRowHasNoPicture",
      values: { id: String(id) },
    });

  const isLink = !!animationUrl && /^[a-z]+:\/\//i.test(animationUrl);
  const animation = animationUrl
    ? isLink
      ? undefined
      : media.findByName("animation", animationUrl, place)
    : picture && media.findAnimationFor(picture, place);
  if (animationUrl && !isLink && !animation)
    report({
      message: `there is no video, sound or page ${quote(animationUrl)}. ${fix}`,
      code: "TraitsAnimationNotFound",
      values: { name: animationUrl },
    });
  if (hasIds && !digits) return undefined;
  // The fields are sorted, so that moving their columns does not change the CIDs.
  const sorted = Object.fromEntries(Object.entries(fields).sort(([a], [b]) => (a < b ? -1 : 1)));
  return {
    id,
    place,
    picture,
    animation,
    fields: { ...sorted, ...(isLink && { animation_url: animationUrl }), attributes },
  };
}

function readFields({ cells }: Row, columns: Column[], report: Report): Given {
  const given: Given = {};
  for (const [index, value] of cells.entries()) {
    const { field, trait } = columns[index] ?? {};
    if (!value) continue;
    if (isErrorValue(value))
      report({
        message: `${quote(value)} is a spreadsheet's error. Fix its formula, or type the value.`,
        code: "TraitsCellIsError",
        values: { value },
      });
    else if (field) given[field] = value;
    // A first column without a name is allowed, since pandas and R write their row numbers there.
    else if (!trait && index > 0)
      report({
        message: `${quote(value)} is in no named column, and the header has ${plural(columns.length, "column")}. Name its column, or put quotes around a value that contains a separator.`,
        code: "TraitsCellHasNoColumn",
        values: { value, columns: columns.length },
      });
  }
  return given;
}
