// Finds the pictures that may be no tokens, when there is neither a sheet nor JSON to say so.
import {
  areDistinct,
  isPlainId,
  isRun,
  numbersIn,
  withoutExtension,
  withoutVersion,
} from "./numbersInNames.ts";
import type { MediaFile } from "./types.ts";

const NOT_A_TOKEN = /^(hidden|un-?revealed|pre[-_ ]?reveal|logo|banner|preview)$/;
const COPY = /[ _-]+copy( \d+| \(\d+\))?$/;
const IN_SIDE_FOLDER = /(^|[/ _.-])(thumb(nail)?s?|previews?|backups?)\//i;

/** Finds the pictures that do not belong to the series, and those that are a second copy or version of another. */
export function findStrays(all: MediaFile[]): Set<MediaFile> {
  const outside = all.filter(({ relativePath }) => !IN_SIDE_FOLDER.test(relativePath));
  const pictures = outside.length ? outside : all;
  const plain = pictures.filter(({ name }) => isPlainId(withoutExtension(name))).length;
  const numbered = pictures.filter(({ stem }) => numbersIn(stem).length);
  const wordsOf = (stem: string): string => withoutVersion(stem).replace(/[^\p{L}]/gu, "");
  // A Mac names a series "cat", "cat 2", "cat 3".
  const seriesWords = new Set(numbered.map(({ stem }) => wordsOf(stem)));
  const misshapen = findMisshapen(numbered, pictures.length);
  const fits = (picture: MediaFile): boolean => {
    const { name, stem } = picture;
    if (plain >= Math.min(2, pictures.length / 2)) return isPlainId(withoutExtension(name));
    if (misshapen.has(picture)) return false;
    if (numbersIn(stem).length || seriesWords.has(wordsOf(stem))) return true;
    return numbered.length <= pictures.length / 2 && !(pictures.length > 1 && NOT_A_TOKEN.test(stem));
  };

  const groups = new Map<string, MediaFile[]>();
  for (const picture of pictures) {
    const { stem, relativePath } = picture;
    // Folders may each have a "cat.png" of their own, but a number in two folders is more likely a thumbnail.
    const folder = isPlainId(stem) ? "" : relativePath.slice(0, relativePath.lastIndexOf("/") + 1);
    const original = (numbersIn(stem).length ? withoutVersion(stem) : stem).replace(COPY, "");
    const key = folder + original.replace(/[ _-]+$/, "");
    if (!groups.get(key)?.push(picture)) groups.set(key, [picture]);
  }
  const repeats = [...groups.values()].flatMap((group) => {
    const originals = group.filter((picture) => fits(picture) && !COPY.test(picture.stem));
    return group.length === 1 ? [] : group.filter((one) => originals.length > 1 || !originals.includes(one));
  });
  const fitting = new Set(pictures.filter(fits));
  return new Set([...all.filter((picture) => !fitting.has(picture)), ...repeats]);
}

/** Finds the numbered pictures whose names lack the shape that the others share. `total` counts all pictures. */
function findMisshapen(numbered: MediaFile[], total: number): Set<MediaFile> {
  const shapes = numbered.map(({ stem }) => shapeOf(stem));
  // "1 red", "2 red" and "3 blue" are one series, whatever follows their numbers.
  const beginnings = new Set(shapes.map((shape) => shape.slice(0, shape.lastIndexOf("#"))));
  const lastNumbers = numbered.map(({ stem }) => numbersIn(stem).at(-1));
  if (beginnings.size === 1 && areDistinct(lastNumbers) && isRun(lastNumbers)) return new Set();

  const counts = new Map<string, number>();
  for (const shape of shapes) counts.set(shape, (counts.get(shape) ?? 0) + 1);
  const countOf = (shape: string): number => counts.get(shape) ?? 0;
  const shared = shapes.filter((shape) => countOf(shape) > 1);
  if (shared.length < total / 2) return new Set();

  // If no shape has the majority, there are several series, such as "cat 1" and "dog 1". "cat 1 final" starts none.
  const main = shared.find((shape) => countOf(shape) > numbered.length / 2);
  const addsToSeries = (shape: string): boolean =>
    [...shape.matchAll(/#(?!$)/g)].some(({ index }) => countOf(shape.slice(0, index + 1)) > 1);
  const fits = (shape: string): boolean =>
    main ? shape === main : countOf(shape) > 1 && !addsToSeries(shape);
  return new Set(numbered.filter(({ stem }) => !fits(shapeOf(stem))));
}

/** A name's letters, with "#" for each number: "moth-2 (1)" has the shape "moth##". */
function shapeOf(stem: string): string {
  return withoutVersion(stem)
    .replaceAll("#", " ")
    .replace(/\d+/g, "#")
    .replace(/[^\p{L}#]/gu, "");
}
