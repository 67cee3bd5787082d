// Finds the files that may hold metadata, so that tokens are never built bare while their metadata lies beside them.
import { extname } from "pathe";
import { decodeText } from "../storage/decodeText.ts";
import { firstFew, plural } from "../text.ts";
import { option } from "../wording.ts";
import { entriesOf } from "./findJsonTokens.ts";
import { readJsonFile } from "./readJsonFile.ts";
import { nameOf, readOrReport } from "./scanFolder.ts";
import type { ArtBuild, ArtFile, Findings } from "./types.ts";

const COLLECTION = /^_?(collection|contract)([-_ ]?(metadata|uri|info))?(\.json)?$/;
/** HashLips writes this beside the files for each token, and it repeats them. */
const COMBINED = "_metadata.json";
const SHEET = /\.(csv|tsv|xlsx|xls|ods|numbers)$/;
const UNREADABLE = /\.(jsonl|ndjson|json5|jsonc|ya?ml)$/;
const SNIFFED_BYTES = 256;

/** Sorts the files that are not media into the tokens' JSON and the collection's, and warns of the rest. */
export async function findMetadataFiles(
  files: ArtFile[],
  build: ArtBuild,
  findings: Findings,
): Promise<{ json: string[]; collection?: string }> {
  const named = (test: (name: string) => boolean): ArtFile[] =>
    files.filter(({ path }) => test(nameOf(path)));
  let json = named((name) => name.endsWith(".json") && name !== COMBINED && !COLLECTION.test(name));
  // OpenSea's tutorial names the files "1", "2" and so on.
  if (!json.length && !build.traits)
    for (const file of named((name) => ["", ".txt"].includes(extname(name)) && !COLLECTION.test(name)))
      if (await startsLikeJson(file, build, findings)) json.push(file);
  if (!json.length && !build.traits) json = named((name) => name === COMBINED);

  const collections: ArtFile[] = [];
  const lists: ArtFile[] = [];
  const isDescribed = json.length > 0 || !!build.traits;
  for (const file of named((name) => COLLECTION.test(name)))
    ((await listsTokens(file, build, isDescribed)) ? lists : collections).push(file);
  for (const { path } of collections.slice(1))
    findings.problem(
      { file: path, line: 0 },
      {
        message: `${collections[0]?.path} describes the collection too. Keep one of the two.`,
        code: "ArtCollectionJsonRepeated",
        values: { other: collections[0]?.path },
      },
    );

  if (!isDescribed) json = lists;
  if (!isDescribed && !lists.length)
    refuseUnread(
      named((name) => SHEET.test(name) || UNREADABLE.test(name)),
      build,
      findings,
    );

  const known = new Set([...json, ...collections, ...named((name) => name === COMBINED)]);
  const skipped = files.filter((file) => !known.has(file)).map(({ relativePath }) => relativePath);
  if (skipped.length)
    findings.warn({
      message: `Skipped ${plural(skipped.length, "file")} that no token can show: ${firstFew(skipped)}.`,
      code: "ArtFilesSkipped",
      values: { files: skipped },
    });
  return { json: json.map(({ path }) => path), collection: collections[0]?.path };
}

/** A collection.json may hold the tokens. If they are described elsewhere, an object is still the collection's. */
async function listsTokens({ path }: ArtFile, { storage }: ArtBuild, isDescribed: boolean): Promise<boolean> {
  // Its problems are reported when it is read for its purpose.
  const json = await readJsonFile(storage, path, { problem() {}, warn() {} });
  return (Array.isArray(json) || !isDescribed) && !!entriesOf(json, path);
}

async function startsLikeJson(
  { path }: ArtFile,
  { storage }: ArtBuild,
  findings: Findings,
): Promise<boolean> {
  const start = await readOrReport(storage, path, findings, { start: 0, length: SNIFFED_BYTES });
  return !!start && /^\s*(\{|\[\s*\{)/.test(decodeText(start));
}

function refuseUnread(files: ArtFile[], { field }: ArtBuild, findings: Findings): void {
  for (const { path } of files) {
    const fix = SHEET.test(nameOf(path))
      ? `Name it in ${field ? `${field}.traits` : option("traits")}`
      : "Save it as a .json file";
    findings.problem(
      { file: path, line: 0 },
      {
        message: `this may describe the tokens, which would be built without names or traits. ${fix}, or move it out.`,
        code: "ArtMetadataNotRead",
      },
    );
  }
}
