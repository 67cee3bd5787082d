// Decides each row's id and picture. Rows are paired with pictures by position only if the user asks for that.
import type { Problem } from "../errors.ts";
import { firstFew, quote } from "../text.ts";
import { fileInLink } from "./links.ts";
import type { MediaIndex } from "./MediaIndex.ts";
import {
  areDistinct,
  idsInNames,
  isPlainId,
  isRun,
  type Numbers,
  numberInTitle,
  withoutExtension,
} from "./numbersInNames.ts";
import { PAIRING } from "./pairing.ts";
import { picturesById } from "./picturesById.ts";
import { nameOf } from "./scanFolder.ts";
import { adviseSetting } from "./settings.ts";
import {
  type Column,
  type Field,
  idsIn,
  isNamedLikeId,
  isNamedLikeNumericTrait,
  mayBeTrait,
  openColumns,
} from "./sheetColumns.ts";
import type { ArtBuild, MediaFile, Pairing } from "./types.ts";

export type PairedRows = {
  ids: Numbers;
  /** The pictures that each row could mean. */
  pictures: MediaFile[][];
  pairing: Pick<Pairing, "ids" | "pictures">;
  /** Why the whole pairing cannot be trusted. */
  doubt?: Problem;
};

type Sheet = { columns: Column[]; positions: bigint[]; build: ArtBuild; media: MediaIndex };

/** If this finds the ids in a column that would have been a trait, it sets that column's `field`. */
export function pairRows(columns: Column[], build: ArtBuild, media: MediaIndex): PairedRows {
  const positions = (columns[0]?.cells ?? []).map((_, at) => BigInt(at + 1));
  const sheet = { columns, positions, build, media };
  const [id, image, name] = (["id", "image", "name"] as const).map((field) => columnOf(sheet, field));
  const doubt = id && mayBeTrait(id) ? doubtWeakIds(id, sheet) : undefined;
  // The positions stand in for doubtful ids, so that no advice on their gaps distracts from the question.
  if (doubt) return { ...withIds(sheet, positions, PAIRING.idsFromPosition()), doubt };
  if (id) return withIds(sheet, idsIn(id), PAIRING.idsFromColumn(id.name));
  if (image) return { ...withIds(sheet, positions, PAIRING.idsFromPosition()), doubt: findOtherIds(sheet) };

  const naming = [...(name ? [name] : []), ...openColumns(columns)].find((one) => namesPictures(one, sheet));
  if (!naming) return withoutPictureColumn(sheet);
  return {
    ids: positions,
    pictures: naming.cells.map((cell) => media.named("picture", cell)),
    pairing: { ids: PAIRING.idsFromPosition(), pictures: PAIRING.picturesFromColumn(naming.name) },
    doubt: findOtherIds(sheet),
  };
}

function columnOf({ columns }: Sheet, field: Field): Column | undefined {
  return columns.find((column) => column.field === field);
}

/** A trait's numbers, such as ranks, can match "1.png" and "2.png" by chance. */
function namesPictures({ cells, field }: Column, { media }: Sheet): boolean {
  const found = cells.filter((cell) => (field || !isPlainId(cell)) && media.named("picture", cell).length);
  return new Set(found).size > cells.length / 2;
}

/** Finds each picture by the row's file or else, if that is empty, by its id or its name. */
function withIds(sheet: Sheet, ids: Numbers, how: Problem): PairedRows {
  const { build, media } = sheet;
  const [image, name] = [columnOf(sheet, "image"), columnOf(sheet, "name")];
  const byId = picturesById(
    ids.filter((id) => id !== undefined),
    media.pictures,
    build,
  );
  const hasOwnIds = ids !== sheet.positions;
  const inOrder = build.pairBy === "order";
  let doubt: Problem | undefined;
  let usedNames = false;
  const pictures = ids.map((id, at) => {
    const [file, title = ""] = [image?.cells[at], name?.cells[at]];
    if (file) return media.named("picture", fileInLink(file));
    const numbered = id !== undefined && (hasOwnIds || inOrder || ids.length === 1) ? byId.of(id) : [];
    const named = title && !inOrder ? media.named("picture", title) : [];
    if (numbered[0] && named[0] && !named.some((one) => numbered.includes(one)))
      doubt ??= idAndNameDiffer(numbered[0], named[0]);
    if (id !== undefined && !numbered.length && !named.length && (hasOwnIds || inOrder)) doubt ??= byId.doubt;
    usedNames ||= !numbered.length;
    return numbered.length ? numbered : named;
  });
  const column = image ?? (usedNames ? name : undefined);
  const otherwise = inOrder ? PAIRING.picturesInOrder() : PAIRING.picturesById();
  const pairing = { ids: how, pictures: column ? PAIRING.picturesFromColumn(column.name) : otherwise };
  return { ids, pictures, pairing, doubt };
}

/** Looks for ids in a column such as "Index", or in names such as "Kite #4". */
function withoutPictureColumn(sheet: Sheet): PairedRows {
  const { columns, positions, build, media } = sheet;
  const found = otherIds(sheet);
  const [first] = found;
  if (first && found.every(({ ids }) => ids.join() === first.ids.join())) {
    const paired = withIds(sheet, first.ids, PAIRING.idsFromColumn(first.column.name));
    const isNamedColumn = !first.column.field;
    // The numbers in "Apollo 11" and "Route 66" are no ids.
    const fit =
      build.pairBy === "order"
        ? isRun(first.ids)
        : paired.doubt || paired.pictures.every(({ length }) => length);
    if (isNamedColumn || fit) {
      // A column that only counts the rows has always been published as a trait, and drops that are live depend on that.
      const staysTrait = first.ids.join() === positions.join() && columnOf(sheet, "name");
      if (isNamedColumn && !staysTrait) first.column.field = "id";
      return paired;
    }
  }
  const paired = withIds(sheet, positions, PAIRING.idsFromPosition());
  if (build.pairBy === "order") return paired;
  if (positions.length < 2 && media.pictures.length < 2) return { ...paired, pictures: [media.pictures] };
  const numeric = openColumns(columns)
    .filter((column) => !isNamedLikeNumericTrait(column) && areDistinct(idsIn(column)))
    .map(({ name }) => name);
  const which = numeric.length > 1 ? "one of " : "";
  const guess = numeric.length
    ? ` If ${which}${firstFew(numeric.map(quote))} holds the pictures' numbers, name it "tokenID".`
    : "";
  const { text, ...origin } = adviseSetting(build, "pairBy", "order");
  const doubt = {
    message: `no column says which picture each row is about. Add a column "file_name" with the pictures' names, or "tokenID" with their numbers.${guess} If the rows are in the order of the pictures' names, ${text}.`,
    code: "TraitsHaveNoPictureColumn",
    values: { columns: numeric },
    ...origin,
  };
  return { ...paired, doubt };
}

/** The columns that are not named as the id, but could well hold it. */
function otherIds(sheet: Sheet): { column: Column; ids: bigint[] }[] {
  const name = columnOf(sheet, "name");
  return [
    ...openColumns(sheet.columns)
      .filter(isNamedLikeId)
      .map((column) => ({ column, ids: idsIn(column) })),
    ...(name ? [{ column: name, ids: name.cells.map(numberInTitle) }] : []),
  ].flatMap(({ column, ids }) => (areDistinct(ids) ? { column, ids } : []));
}

/** A column such as "Number" or "#" may be a trait or count the rows, so it is the id only if nothing disagrees. */
function doubtWeakIds(weak: Column, sheet: Sheet): Problem | undefined {
  const { build, media, positions } = sheet;
  const ids = idsIn(weak);
  const known = new Set(ids);
  const isAmongFirst = (first: bigint, numbers: bigint[]): boolean =>
    numbers.every((number) => number >= first && number < first + BigInt(positions.length));
  const havePictures = (numbers: bigint[]): boolean => {
    const byId = picturesById(numbers, media.pictures, { ...build, pairBy: undefined });
    return numbers.every((number) => byId.of(number).length);
  };
  // Serial numbers, and those in "Apollo 11" or "IMG_4032.png", say nothing about the ids.
  const couldBeIds = (column: Column, numbers: bigint[]): boolean =>
    numbers.every((number) => known.has(number)) ||
    isAmongFirst(1n, numbers) ||
    (!!column.field && isAmongFirst(0n, numbers)) ||
    (column.field === "name" && column.cells.every((cell) => cell.includes("#"))) ||
    (column.field !== "image" && havePictures(numbers));

  const [column, asTrait] = [weak.name, quote(`attributes[${weak.name}]`)];
  const ifIds = `If ${quote(column)} holds the ids, name it "tokenID".`;
  const evidence = numbersBesideIds(sheet).filter((one) => couldBeIds(one.column, present(one.numbers)));
  for (const { column: other, numbers } of evidence) {
    const at = findDisagreement(ids, numbers);
    if (at < 0) continue;
    const [value, otherValue] = [weak.cells[at] ?? "", other.cells[at] ?? ""];
    // Without a column of ids, rows that name their files are numbered in their own order.
    const isInOrder = findDisagreement(positions, numbers) < 0;
    const addIds = isInOrder ? "" : ` In both cases, put the ids in a column "tokenID".`;
    return {
      message: `the column ${quote(column)} could hold the ids, but ${quote(other.name)} disagrees: one row has ${quote(value)} and ${quote(otherValue)}. If ${quote(column)} is a trait, name it ${asTrait}, and if it only counts the rows, remove it.${addIds} ${ifIds}`,
      code: "TraitsIdsDisagree",
      values: { column, value, other: other.name, otherValue },
    };
  }

  // Renumbering would sort the tokens by numbers such as those on shirts, and leave no trace of them.
  const own = present(ids);
  if (!build.renumber || isAmongFirst(0n, own) || isAmongFirst(1n, own) || havePictures(own))
    return undefined;
  if (evidence.some(({ numbers }) => numbers.join() === ids.join())) return undefined;
  return {
    message: `the column ${quote(column)} does not count from 1, so it may be a trait, which renumbering would remove. If it is a trait, name it ${asTrait}. ${ifIds}`,
    code: "TraitsIdsMayBeTrait",
    values: { column },
  };
}

/** The numbers in columns such as "Index", in the tokens' names and in their files' names, where most rows have their own. */
function numbersBesideIds(sheet: Sheet): { column: Column; numbers: Numbers }[] {
  const open = new Set(openColumns(sheet.columns));
  const numbersOf = (column: Column): Numbers => {
    if (column.field === "name") return column.cells.map(numberInTitle);
    if (open.has(column) && isNamedLikeId(column)) return idsIn(column);
    if (column.field === "image" || (open.has(column) && namesPictures(column, sheet)))
      return idsInNames(column.cells.map((cell) => withoutExtension(nameOf(fileInLink(cell))))).ids;
    return [];
  };
  return sheet.columns
    .map((column) => ({ column, numbers: numbersOf(column) }))
    .filter(({ numbers }) => new Set(present(numbers)).size > sheet.positions.length / 2);
}

/** A row where two numberings differ, or -1. They agree if one merely starts later, as when files count from 0. */
function findDisagreement(ids: Numbers, others: Numbers): number {
  const offsets = ids.map((id, at) =>
    id === undefined || others[at] === undefined ? undefined : id - others[at],
  );
  return new Set(present(offsets)).size > 1 ? offsets.findIndex(Boolean) : -1;
}

function present(numbers: Numbers): bigint[] {
  return numbers.filter((number) => number !== undefined);
}

/** Rows without a column of ids are numbered from 1, which is wrong if the sheet was sorted by something else. */
function findOtherIds(sheet: Sheet): Problem | undefined {
  if (sheet.build.pairBy === "order") return undefined;
  const isUnsorted = (ids: bigint[]): boolean => ids.some((id, at) => id < (ids[at - 1] ?? id));
  const column = otherIds(sheet).find(({ column, ids }) => isUnsorted(ids) && (!column.field || isRun(ids)))
    ?.column.name;
  if (column === undefined) return undefined;
  const { text, ...origin } = adviseSetting(sheet.build, "pairBy", "order");
  return {
    message: `the numbers in the column ${quote(column)} look like ids, but the rows are in another order. If they are the ids, put them in a column "tokenID". To number the tokens in the order of the rows, each with the picture that it names, ${text}.`,
    code: "TraitsIdsUnclear",
    values: { column },
    ...origin,
  };
}

function idAndNameDiffer(numbered: MediaFile, named: MediaFile): Problem {
  const [byId, byName] = [numbered.relativePath, named.relativePath];
  return {
    message: `one row's id leads to ${quote(byId)}, but its name to ${quote(byName)}. Add a column "file_name" that says which picture each row is about.`,
    code: "TraitsIdAndNameDiffer",
    values: { byId, byName },
  };
}
