import { resolve } from "pathe";
import type { ListProblem } from "../allowlist/read/describeProblems.ts";
import { ColdmintError, type Problem } from "../errors.ts";
import { checkIds } from "./checkIds.ts";
import { findMisnumberedNames } from "./findWarnings.ts";
import { isSurelyTooLarge, metadataTooLarge } from "./limits.ts";
import { listFiles } from "./listFiles.ts";
import { MediaIndex } from "./MediaIndex.ts";
import { findMetadataFiles } from "./metadataFiles.ts";
import { numberPictures } from "./numberPictures.ts";
import { compareIds } from "./numbersInNames.ts";
import { examplesOf, PAIRING } from "./pairing.ts";
import { readCollectionJson } from "./readCollectionJson.ts";
import { readJsonTokens } from "./readJsonTokens.ts";
import { readTraits } from "./readTraits.ts";
import { renumber } from "./renumber.ts";
import { type ScannedFolder, scanFolder } from "./scanFolder.ts";
import {
  type ArtBuild,
  ArtError,
  type Findings,
  type MediaFile,
  originOf,
  type Pairing,
  problemAt,
  type Token,
} from "./types.ts";

/** Art that was read and checked. `tokens` are in the order of their ids. */
export type Art = Pick<ScannedFolder, "placeholder" | "cover"> & {
  tokens: Token[];
  placeholderAnimation?: MediaFile;
  /** The fields of the folder's collection.json or contract.json. */
  collection?: Record<string, unknown>;
  pairing: Pairing;
  warnings: Problem[];
};

/** Pairs each token with its files. If anything is wrong, it throws an `ArtError` that lists every problem. */
export async function readArt(build: ArtBuild): Promise<Art> {
  const { storage, folder, traits } = build;
  const problems: ListProblem[] = [];
  const warnings: Problem[] = [];
  const findings: Findings = {
    warn: (warning) => warnings.push(warning),
    problem: (place, problem) => problems.push(problemAt(place, problem)),
  };
  const scanned = await scanFolder(storage, await listFiles(build), findings);
  const { media: files, placeholder } = scanned;
  const { json, collection: collectionFile } = await findMetadataFiles(scanned.others, build, findings);
  const media = new MediaIndex(files, resolve(await storage.realPath("."), folder), findings);
  if (traits && json.length)
    throw new ColdmintError(
      `Both ${traits} and ${json[0]} describe the tokens. Leave the sheet out, or move the JSON files away.`,
      { code: "ArtDescribedTwice", values: { traits, json: json[0] }, ...originOf(build, "traits") },
    );

  const about = collectionFile ? await readCollectionJson(collectionFile, build, media, findings) : undefined;
  const namedCover = scanned.cover ? undefined : about?.picture;
  const reading = traits
    ? await readTraits({ ...build, traits }, media, findings)
    : json.length
      ? await readJsonTokens(build, json, media, findings)
      : numberPictures(build, media, findings, namedCover);
  const tokens = reading.tokens.toSorted((a, b) => compareIds(a.id, b.id));
  checkIds(tokens, build, findings, reading.doubtfulColumn);
  for (const { fields, place } of tokens)
    if (isSurelyTooLarge(fields)) findings.problem(place, metadataTooLarge());
  // A token's picture is never the cover, which is public before a reveal.
  const cover = namedCover && !media.isUsed(namedCover) ? media.use(namedCover) : scanned.cover;
  const collection = about?.fieldsWith(cover);
  const placeholderAnimation =
    placeholder && media.findAnimationFor(placeholder, { file: placeholder.path, line: 0 });
  media.reportUnused(!!traits);
  if (problems.length) throw new ArtError(problems);
  if (!tokens.length)
    throw new ColdmintError(`${folder} has no pictures. Put PNG, JPEG, GIF, WebP, AVIF or SVG files in it.`, {
      code: "ArtHasNoPictures",
      values: { folder },
      ...originOf(build, "folder"),
    });

  let { ids } = reading.pairing;
  const [firstId = 0n, lastId = 0n] = [tokens[0]?.id, tokens.at(-1)?.id];
  if (build.renumber && (firstId !== 1n || lastId !== BigInt(tokens.length)))
    ids = PAIRING.renumbered(ids, firstId, lastId, renumber(tokens, findings));
  if (!build.shuffled) warnings.push(...findMisnumberedNames(tokens));
  const pairing = { ...reading.pairing, ids, examples: examplesOf(tokens) };
  return {
    tokens: tokens as Token[],
    placeholder,
    placeholderAnimation,
    cover,
    collection,
    pairing,
    warnings,
  };
}
