// Decides which of a sheet's columns hold a token's id, its picture and its other fields. The rest are traits.
import { fileInLink, roleOfLink } from "./links.ts";
import type { MediaIndex } from "./MediaIndex.ts";
import { isPlainId, type Numbers, readPlainIds } from "./numbersInNames.ts";
import { nameOf } from "./scanFolder.ts";
import { isAttributeColumn } from "./sheetAttributes.ts";

export type Field = keyof typeof FIELDS;

/** `cells` are those of the tokens' rows. A column without a `field` is a trait. A copy only repeats an earlier column. */
export type Column = { name: string; cells: string[]; field?: Field; isCopy?: boolean };

const FIELDS = {
  id: /^(token)?id$|^token(number|no|nr|#)$/,
  name: /^(token|nft)?(name|title)$/,
  description: /^description$/,
  image: /^(file|image|picture)(name|file|filename|path|url)?$/,
  animation_url: /^animation(url|file|filename)?$/,
  external_url: /^external(url|link)$/,
  background_color: /^backgroundcolor$/,
  youtube_url: /^youtubeurl$/,
};
/** These are the id if they hold numbers, no column has a clearer name, and nothing disagrees. */
const ID_OR_TRAIT = /^(number|no|nr|#|token|edition)$/;
/** These are the id only if nothing else says which picture a row is about. */
const LAST_RESORT_ID =
  /^(token|nft|item|edition|serial)?(index|idx|id|num|number|no|nr|#)$|^(serial|item|nft|n)$/;
/** These often hold each number once, and are still never suggested as the id. */
const NUMERIC_TRAIT =
  /rank|rarity|score|level|tier|power|points|price|weight|height|speed|strength|year|^(age|size|lvl|hp|xp)$/;
const LIKELY_FILE = /^(media|asset|art|artwork|img|photo|png|src|ur[il])(name|file|filename|path|ur[il])?$/;

export function isHeader({ cells }: { cells: string[] }): boolean {
  return cells.some(
    (cell) => ["id", "image", "name"].includes(fieldOf(cell) ?? "") || ID_OR_TRAIT.test(plain(cell)),
  );
}

/** Also accepts the names that can be the id or the picture, but that a title above the header could have too. */
export function mayBeHeader(row: { cells: string[] }): boolean {
  return (
    isHeader(row) ||
    row.cells.some((cell) => LAST_RESORT_ID.test(plain(cell)) || LIKELY_FILE.test(plain(cell)))
  );
}

export function chooseColumns(header: string[], rows: string[][], media: MediaIndex): Column[] {
  const columns = header.map(
    (name, at): Column => ({ name, cells: rows.map((cells) => cells[at] ?? ""), field: fieldOf(name) }),
  );
  const has = (field: Field): boolean => columns.some((column) => column.field === field);
  const likelyId = openColumns(columns).find((column) => mayBeTrait(column) && holdsIds(column));
  if (likelyId && !has("id")) likelyId.field = "id";
  if (!has("image"))
    for (const column of openColumns(columns)) if (holdsPictures(column, media)) column.field = "image";
  joinPictureColumns(columns, media);
  return columns;
}

/** Generators often name a picture twice, as a file and as a link. The first column then stands for all that agree. */
function joinPictureColumns(columns: Column[], media: MediaIndex): void {
  const [first, ...others] = columns.filter(({ field }) => field === "image");
  if (!first) return;
  const agree = (a: string, b: string): boolean => {
    if (!a || !b) return true;
    const [ofA, ofB] = [media.named("picture", fileInLink(a)), media.named("picture", fileInLink(b))];
    return ofA.length
      ? ofA.some((one) => ofB.includes(one))
      : nameOf(fileInLink(a)) === nameOf(fileInLink(b));
  };
  for (const other of others) {
    other.isCopy = other.cells.every((cell, at) => agree(first.cells[at] ?? "", cell));
    if (other.isCopy) first.cells = first.cells.map((cell, at) => cell || (other.cells[at] ?? ""));
  }
}

/** The columns that would be traits, but whose names do not say that they are. */
export function openColumns(columns: Column[]): Column[] {
  return columns.filter(({ name, field }) => name && !field && !isAttributeColumn(name));
}

/** Whether a column's name suits both an id and a trait, as "Edition" does. */
export function mayBeTrait({ name }: Column): boolean {
  return ID_OR_TRAIT.test(plain(name));
}

export function isNamedLikeId({ name }: Column): boolean {
  return LAST_RESORT_ID.test(plain(name)) || ID_OR_TRAIT.test(plain(name));
}

export function isNamedLikeNumericTrait({ name }: Column): boolean {
  return NUMERIC_TRAIT.test(plain(name));
}

export function idsIn({ cells }: Column): Numbers {
  return readPlainIds(cells.map(bareId)).ids;
}

function bareId(cell: string): string {
  return cell.replace(/^#|\.0+$/g, "");
}

function plain(name: string): string {
  return name.toLowerCase().replace(/[\s_.\-\p{Cf}]/gu, "");
}

function fieldOf(name: string): Field | undefined {
  // "Background Color" is a common trait. Only "background_color" means the metadata field.
  if (/^background[^_]/i.test(name) || isAttributeColumn(name)) return undefined;
  return (Object.keys(FIELDS) as Field[]).find((field) => FIELDS[field].test(plain(name)));
}

/** Most cells are enough here and below, so that a mistyped one is reported, and does not turn its column into a trait. */
function holdsIds({ cells }: Column): boolean {
  return new Set(cells.map(bareId).filter(isPlainId)).size > cells.length / 2;
}

function holdsPictures({ cells }: Column, media: MediaIndex): boolean {
  const found = cells.filter(
    (cell) => roleOfLink(cell) === "picture" && media.named("picture", fileInLink(cell)).length,
  );
  return new Set(found).size > cells.length / 2;
}
