// Finds the tokens and their ids in a folder's JSON: a file for each token, or one file that lists them all.
import { basename } from "pathe";
import type { Problem } from "../errors.ts";
import { firstFew, quote } from "../text.ts";
import { ExactNumber, isJsonObject } from "./exactJson.ts";
import type { MediaIndex } from "./MediaIndex.ts";
import {
  areDistinct,
  idsInNames,
  isPlainId,
  type Numbers,
  numberInTitle,
  readPlainIds,
} from "./numbersInNames.ts";
import { PAIRING } from "./pairing.ts";
import { linkedPictures, pictureLinkOf } from "./pairJsonTokens.ts";
import { picturesById, unclearNumber } from "./picturesById.ts";
import { asObject, readJsonFile } from "./readJsonFile.ts";
import { nameOf } from "./scanFolder.ts";
import { adviseSetting } from "./settings.ts";
import type { ArtBuild, Findings, JsonToken } from "./types.ts";

/** `key` is the entry's key, if its list is an object by id. */
type Entry = Omit<JsonToken, "id"> & { key?: string };
type Ids = { ids: Numbers; how: Problem; isCounted?: boolean };

const ID_FIELDS = ["tokenId", "tokenID", "token_id", "id", "edition"];
/** These could also hold a database's key, so they are the id only if the pictures have the same numbers. */
const LIKELY_ID_FIELD = /^((token|nft|item|edition)[ _-]?(id|number|num|no|index)|id|edition)$/i;
/** An id is looked for among this many of an entry's fields. */
const MAX_FIELDS = 50;
const LIST_KEY = /^(nfts|tokens|items|collection|metadata|data)$/;

export async function findJsonTokens(
  files: string[],
  build: ArtBuild,
  media: MediaIndex,
  findings: Findings,
): Promise<{ tokens: JsonToken[]; ids: Problem; traits: Problem }> {
  const stemOf = (file: string): string => nameOf(file).replace(/\.(json|txt)$/, "");
  const hasPlainNames = files.some((file) => isPlainId(stemOf(file)));
  const singles: Entry[] = [];
  const lists: { file: string; entries: Entry[] }[] = [];
  let isBroken = false;
  const watched: Findings = {
    ...findings,
    problem(place, problem) {
      isBroken = true;
      findings.problem(place, problem);
    },
  };
  for (const file of files) {
    const [stem, place] = [stemOf(file), { file, line: 0 }];
    if (hasPlainNames && !isPlainId(stem)) {
      findings.problem(place, notNumbered());
      continue;
    }
    const json = await readJsonFile(build.storage, file, watched);
    const entries = hasPlainNames ? undefined : entriesOf(json, file);
    if (entries) lists.push({ file, entries });
    else singles.push({ stem, place, json: asObject(json, file, watched) });
  }
  // A broken file may be the list of all tokens, or hold its own id, so advice on ids would only mislead.
  if (isBroken && !hasPlainNames) {
    media.excuseUnused();
    return { tokens: [], ids: PAIRING.idsFromPosition(), traits: PAIRING.traitsFromJsonFiles() };
  }

  // Generators write a list of all tokens beside the files for each, which are the ones that people edit.
  const usesList =
    lists.length > 0 &&
    !singles.some(({ stem = "" }) => /\d/.test(stem) || media.named("picture", stem).length);
  if (usesList) for (const { place } of singles) findings.problem(place, notNumbered());
  const entries = usesList ? lists.flatMap((list) => list.entries) : singles;
  const found = usesList ? idsOfList(entries, build, media, findings) : idsOfFiles(entries, build, findings);
  if (!found) media.excuseUnused();
  return {
    tokens: entries.flatMap((entry, at) =>
      found?.ids[at] === undefined ? [] : { ...entry, id: found.ids[at], isCounted: found.isCounted },
    ),
    ids: found?.how ?? PAIRING.idsFromPosition(),
    traits: usesList
      ? PAIRING.traitsFromList(lists.map(({ file }) => basename(file)).join(", "))
      : PAIRING.traitsFromJsonFiles(),
  };
}

/** Returns the tokens of an array, of an object by id, or of either under a key such as "tokens". */
export function entriesOf(json: unknown, file: string): Entry[] | undefined {
  if (!Array.isArray(json) && !isJsonObject(json)) return undefined;
  const place = { file, line: 0 };
  const pairs = Object.entries(json);
  if (pairs.length && pairs.every(([key, item]) => isPlainId(key) && isJsonObject(item)))
    return pairs.map(([key, item]) => ({ place, json: item, key: Array.isArray(json) ? undefined : key }));
  const inner = pairs.find(([key, item]) => LIST_KEY.test(key) && Array.isArray(item))?.[1];
  return inner && !("attributes" in json) ? entriesOf(inner, file) : undefined;
}

function idsOfFiles(entries: Entry[], build: ArtBuild, findings: Findings): Ids | undefined {
  const stems = entries.map(({ stem = "" }) => stem);
  const { ids, unclearAt } = idsInNames(stems);
  const fromNames = { ids, how: PAIRING.idsFromNames(readPlainIds(stems).isHex) };
  if (stems.every(isPlainId) || (unclearAt === undefined && areDistinct(ids))) return fromNames;
  const fromField = idsInField(entries);
  if (fromField) return fromField;

  const unclear = entries[unclearAt ?? -1]?.place;
  const unnumbered = entries.filter((_, at) => ids[at] === undefined);
  if (unnumbered.length > entries.length / 2) {
    if (build.renumber)
      return { ids: positions(entries), how: PAIRING.idsFromOrderOfNames(), isCounted: true };
    const { text, ...origin } = adviseSetting(build, "renumber");
    for (const { place } of unnumbered)
      findings.problem(place, {
        message: `this has no id in its name, as 7.json has, nor in a field such as "edition". If it is not a token's, move it out. To number the tokens in the order of the files' names, ${text}.`,
        code: "ArtJsonHasNoId",
        ...origin,
      });
    return undefined;
  }
  if (unclear) {
    findings.problem(unclear, unclearNumber(basename(unclear.file)));
    return undefined;
  }
  for (const { place } of unnumbered) findings.problem(place, notNumbered());
  return fromNames;
}

function idsOfList(
  entries: Entry[],
  build: ArtBuild,
  media: MediaIndex,
  findings: Findings,
): Ids | undefined {
  const keys = readPlainIds(entries.map(({ key = "" }) => key)).ids;
  if (!keys.includes(undefined)) return { ids: keys, how: PAIRING.idsFromKeys() };
  const fromField = idsInField(entries);
  if (fromField) return fromField;
  const numberFields = findNumberFields(entries);
  const likely = numberFields.find(({ name, ids }) => {
    if (!LIKELY_ID_FIELD.test(name)) return false;
    const byId = picturesById(ids, media.pictures, { ...build, pairBy: undefined });
    return ids.every((id) => byId.of(id).length);
  });
  if (likely) return { ids: likely.ids, how: PAIRING.idsFromField(likely.name) };
  const byPosition = { ids: positions(entries), how: PAIRING.idsFromPosition(), isCounted: true };
  if (build.pairBy === "order") return byPosition;

  const linked = entries.map(({ json }) => linkedPictures(pictureLinkOf(json) ?? "", media)[0]);
  const inTitles = entries.map(({ json }) => numberInTitle(json.name));
  const areLinked = linked.some(Boolean);
  if (areDistinct(inTitles) && (!areLinked || entries.every(({ json }) => String(json.name).includes("#"))))
    return { ids: inTitles, how: PAIRING.idsFromField("name") };
  const inLinks = readPlainIds(linked.map((file) => file?.name.replace(/\.\w+$/, "") ?? "")).ids;
  if (areDistinct(inLinks)) return { ids: inLinks, how: PAIRING.idsFromField("image") };
  if (linked.filter(Boolean).length > entries.length / 2 || entries.length === 1) return byPosition;

  const { text, ...origin } = adviseSetting(build, "pairBy", "order");
  const fields = numberFields.map(({ name }) => name);
  const ifField = fields.length
    ? ` Each has a number of its own in ${firstFew(fields.map(quote))}: if such a field is the id, rename it to "tokenId". Otherwise, give`
    : " Give";
  findings.problem((entries[0] as Entry).place, {
    message: `nothing says which picture each entry is about.${ifField} each an "image" with its picture's name or, if the entries are in the order of the pictures' names, ${text}.`,
    code: "ArtListHasNoPictures",
    values: { fields },
    ...origin,
  });
  return undefined;
}

function idsInField(entries: Entry[]): Ids | undefined {
  for (const name of ID_FIELDS) {
    const ids = numbersInField(entries, name);
    // An "edition" that most tokens share is not an id. A few repeats are mistakes, which are reported later.
    if (!ids.includes(undefined) && new Set(ids).size > ids.length / 2)
      return { ids, how: PAIRING.idsFromField(name) };
  }
  return undefined;
}

function numbersInField(entries: Entry[], name: string): Numbers {
  const texts = entries.map(({ json }) => {
    const value = json[name] ?? (isJsonObject(json.custom_fields) ? json.custom_fields[name] : undefined);
    return typeof value !== "object" || value instanceof ExactNumber ? String(value) : "";
  });
  return readPlainIds(texts).ids;
}

/** The fields in which each entry has a different whole number. */
function findNumberFields(entries: Entry[]): { name: string; ids: bigint[] }[] {
  return Object.keys(entries[0]?.json ?? {})
    .slice(0, MAX_FIELDS)
    .flatMap((name) => {
      const ids = numbersInField(entries, name);
      return areDistinct(ids) ? { name, ids } : [];
    });
}

function positions(entries: Entry[]): bigint[] {
  return entries.map((_, at) => BigInt(at + 1));
}

function notNumbered(): Problem {
  return {
    message: "this is not named after a token's id, as 7.json is. Rename it, or move it out.",
    code: "ArtJsonNotNumbered",
  };
}
