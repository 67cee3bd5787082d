// Likely mistakes in art that can still be built.
import type { Problem } from "../errors.ts";
import { firstFew, plural, quote } from "../text.ts";
import { areDistinct, numberInTitle } from "./numbersInNames.ts";
import type { Token, TokenDraft, TraitCounts } from "./types.ts";

/** `hashes` are those of the tokens' pictures, in the same order. */
export function findIdenticalPictures(tokens: Token[], hashes: string[]): Problem[] {
  type Picture = { file: string; id: string };
  const firstByHash = new Map<string | undefined, Picture>();
  const pairs: { copy: Picture; original: Picture }[] = [];
  for (const [index, { id, picture }] of tokens.entries()) {
    const current = { file: picture.relativePath, id: String(id) };
    const original = firstByHash.get(hashes[index]);
    if (original) pairs.push({ copy: current, original });
    else firstByHash.set(hashes[index], current);
  }
  if (!pairs.length) return [];
  const described = pairs.map(
    ({ copy, original }) =>
      `${copy.file} (token ${copy.id}) is the same as ${original.file} (token ${original.id})`,
  );
  return [
    {
      message: `${plural(pairs.length, "picture is", "pictures are")} identical to another: ${firstFew(described)}.`,
      code: "ArtPicturesIdentical",
      values: { pairs },
    },
  ];
}

/** Names that are numbered through, as "Moth #1" and "Moth #2" are, but not with the tokens' ids. */
export function findMisnumberedNames(tokens: TokenDraft[]): Problem[] {
  const numbers = tokens.map(({ fields: { name } }) =>
    String(name).includes("#") ? numberInTitle(name) : undefined,
  );
  const token = areDistinct(numbers) && tokens.find(({ id }, at) => id !== numbers[at]);
  if (!token) return [];
  const [id, name] = [String(token.id), String(token.fields.name)];
  return [
    {
      message: `The numbers in the names are not the ids: token ${id} is named ${quote(name)}. Check that this is meant.`,
      code: "ArtNameHasOtherNumber",
      values: { id, name },
    },
  ];
}

/** A marketplace counts "Gold" and "gold " separately, which makes both look rarer than they are. */
export function findSimilarTraits(traits: TraitCounts): Problem[] {
  const differ = "differ only in case or spacing, and marketplaces count them separately.";
  return [
    ...groupSimilar(traits.map(({ trait }) => trait)).map((names) => ({
      message: `The traits ${firstFew(names.map(quote))} ${differ}`,
      code: "TraitNamesSimilar",
      values: { names },
    })),
    ...traits.flatMap(({ trait, values }) =>
      groupSimilar(values.map(({ value }) => value)).map((names) => ({
        message: `The values ${firstFew(names.map(quote))} of ${quote(trait)} ${differ}`,
        code: "TraitValuesSimilar",
        values: { trait, names },
      })),
    ),
  ];
}

/** Every column of a sheet becomes a trait, and a trait cannot be made private once it is published. */
export function findPrivateTraits(traits: TraitCounts): Problem[] {
  return traits
    .filter(({ trait }) => /\b(notes?|comments?|remarks?|to ?do|internal|private|e-?mail)\b/i.test(trait))
    .map(({ trait }) => ({
      message: `${quote(trait)} will be published as a trait. If it is private, remove it.`,
      code: "TraitMayBePrivate",
      values: { trait },
    }));
}

/** The groups of two or more names that differ only in case or spacing. */
function groupSimilar(names: string[]): string[][] {
  const groups = new Map<string, string[]>();
  for (const name of names) {
    const key = name.toLowerCase().replace(/[\s_]+/g, "");
    const group = groups.get(key);
    if (group) group.push(name);
    else groups.set(key, [name]);
  }
  return [...groups.values()].filter(({ length }) => length > 1);
}
