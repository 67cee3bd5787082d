// Finds the pictures of tokens that do not name a file.
import type { Problem } from "../errors.ts";
import { formatCount, plural } from "../text.ts";
import {
  areDistinct,
  compareIds,
  idsInNames,
  isPlainId,
  readPlainIds,
  withoutExtension,
} from "./numbersInNames.ts";
import { adviseSetting } from "./settings.ts";
import type { ArtBuild, MediaFile } from "./types.ts";

export type PicturesById = {
  /** The pictures that could be a token's. It is "7.png" or, if there is none, one such as "cloak 7.png". */
  of(id: bigint): MediaFile[];
  /** If a token has no picture, this is why. Advice on single files would then lead to a wrong pairing. */
  doubt?: Problem;
};

export function picturesById(tokenIds: bigint[], pictures: MediaFile[], build: ArtBuild): PicturesById {
  const ids = [...new Set(tokenIds)].sort(compareIds);
  if (build.pairBy === "order") return inOrder(ids, pictures);

  const found = new Map<bigint | undefined, MediaFile[]>();
  const add = (id: bigint | undefined, file: MediaFile): unknown =>
    found.get(id)?.push(file) ?? found.set(id, [file]);
  const plain = pictures.filter((file) => isPlainId(stemIn(file)));
  for (const [at, id] of readPlainIds(plain.map(stemIn)).ids.entries()) add(id, plain[at] as MediaFile);

  const others = pictures.filter((file) => !isPlainId(stemIn(file)));
  const wanted = new Set(ids.filter((id) => !found.has(id)));
  const { ids: numbers, unclearAt } = idsInNames(others.map(stemIn), wanted);
  const of = (id: bigint): MediaFile[] => found.get(id) ?? [];
  const unclear = others[unclearAt ?? -1];
  if (unclear) return { of, doubt: unclearNumber(unclear.relativePath) };
  for (const [at, id] of numbers.entries())
    if (id !== undefined && wanted.has(id)) add(id, others[at] as MediaFile);
  return { of, doubt: findShift(ids, pictures, build) };
}

export function unclearNumber(file: string): Problem {
  return {
    message: `${file} has several numbers in its name, and more than one could be the id. Leave only the id in each name, or use a sheet with the columns "tokenID" and "file_name".`,
    code: "ArtNumberUnclear",
    values: { file },
  };
}

function stemIn({ name }: MediaFile): string {
  return withoutExtension(name);
}

/** The pictures that have a number, sorted by it. It is empty unless each number is clear and used once. */
function sortByNumber(pictures: MediaFile[]): { file: MediaFile; id: bigint }[] {
  const { ids, unclearAt } = idsInNames(pictures.map(stemIn));
  const numbered = pictures.flatMap((file, at) => (ids[at] === undefined ? [] : { file, id: ids[at] }));
  const isClear = unclearAt === undefined && areDistinct(numbered.map(({ id }) => id));
  return isClear ? numbered.sort((a, b) => compareIds(a.id, b.id)) : [];
}

function inOrder(ids: bigint[], pictures: MediaFile[]): PicturesById {
  const numbered = sortByNumber(pictures).map(({ file }) => file);
  const ordered = numbered.length === ids.length ? numbered : pictures;
  if (ordered.length === ids.length) {
    const byId = new Map(ids.map((id, at) => [id, ordered.slice(at, at + 1)]));
    return { of: (id) => byId.get(id) ?? [] };
  }
  const doubt = {
    message: `${plural(ids.length, "token")} and ${plural(pictures.length, "picture")} cannot be paired in order. Add what is missing, or take out what is not a token's.`,
    code: "ArtCountsDiffer",
    values: { tokens: ids.length, pictures: pictures.length },
  };
  return { of: () => [], doubt };
}

/** Notices pictures that count from another number than the tokens do, as 0.png to 9.png for the ids 1 to 10. */
function findShift(ids: bigint[], pictures: MediaFile[], build: ArtBuild): Problem | undefined {
  const numbered = sortByNumber(pictures);
  const [first, firstId] = [numbered[0], ids[0]];
  if (!first || firstId === undefined || first.id === firstId || numbered.length !== ids.length)
    return undefined;
  if (numbered.some(({ id }, at) => id - first.id !== (ids[at] as bigint) - firstId)) return undefined;
  const file = first.file.relativePath;
  const { text, ...origin } = adviseSetting(build, "pairBy", "order");
  return {
    message: `the ${formatCount(ids.length)} ids start at ${firstId}, but the pictures' numbers start at ${first.id}. If ${file} belongs to the id ${firstId}, and so on, ${text}.`,
    code: "ArtNumbersShifted",
    values: { firstId: String(firstId), file },
    ...origin,
  };
}
