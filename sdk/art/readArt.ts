import { resolve } from "pathe";
import type { ListProblem } from "../allowlist/read/describeProblems.ts";
import { ColdmintError, type Problem } from "../errors.ts";
import { option } from "../wording.ts";
import { listFiles } from "./listFiles.ts";
import { MediaIndex } from "./MediaIndex.ts";
import { readJsonTokens } from "./readJsonTokens.ts";
import { readTraits } from "./readTraits.ts";
import { type ScannedFolder, scanFolder } from "./scanFolder.ts";
import {
  type ArtBuild,
  ArtError,
  type ArtSource,
  type Findings,
  type MediaFile,
  originOf,
  type TokenDraft,
} from "./types.ts";

export type Token = TokenDraft & { picture: MediaFile };

/** Art that was read and checked. `tokens` are in the order of their ids. */
export type Art = Pick<ScannedFolder, "placeholder" | "cover"> & {
  tokens: Token[];
  placeholderAnimation?: MediaFile;
  warnings: Problem[];
};

/** Pairs each token with its files. If anything is wrong, it throws an `ArtError` that lists every problem. */
export async function readArt(build: ArtBuild): Promise<Art> {
  const { storage, folder, traits } = build;
  const problems: ListProblem[] = [];
  const warnings: Problem[] = [];
  const findings: Findings = {
    warn: (warning) => warnings.push(warning),
    problem: (place, { message, ...details }) =>
      problems.push({ ...place, value: "", reason: message, ...details }),
  };
  const {
    media: files,
    json,
    placeholder,
    cover,
  } = await scanFolder(storage, await listFiles(build), findings);
  const media = new MediaIndex(files, resolve(await storage.realPath("."), folder), findings);
  if (traits && json.length)
    throw new ColdmintError(
      `Both ${traits} and ${json[0]} describe the tokens. Leave the sheet out, or move the JSON files away.`,
      { code: "ArtDescribedTwice", values: { traits, json: json[0] }, ...originOf(build, "traits") },
    );

  const drafts = traits
    ? await readTraits({ ...build, traits }, media, findings)
    : json.length
      ? await readJsonTokens(storage, json, media, findings)
      : numberPictures(files, build, media, findings);
  const tokens = drafts.toSorted((a, b) => Number(a.id - b.id));
  checkIds(tokens, build, findings);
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
  return { tokens: tokens as Token[], placeholder, placeholderAnimation, cover, warnings };
}

/** Makes a token of each picture, when there is neither a sheet nor JSON. */
function numberPictures(
  files: MediaFile[],
  { anyIds }: ArtSource,
  media: MediaIndex,
  findings: Findings,
): TokenDraft[] {
  const pictures = files.filter(({ type }) => type.role === "picture");
  const isNumber = ({ stem }: MediaFile): boolean => /^\d{1,77}$/.test(stem);
  const areNumbers = pictures.every(isNumber);
  const tokens = pictures.map((picture, index) => {
    const place = { file: picture.path, line: 0 };
    const id = anyIds && areNumbers ? BigInt(picture.stem) : BigInt(index + 1);
    return {
      id,
      place,
      picture: media.use(picture),
      animation: media.findAnimationFor(picture, place),
      fields: {},
    };
  });
  const moved = tokens.find(({ id, picture }) => isNumber(picture) && String(id) !== picture.stem);
  if (moved)
    findings.warn({
      message: `Tokens are numbered from 1 in the order of the file names, so ${moved.picture.relativePath} is token ${moved.id}. Check whether a picture is missing or is there twice.`,
      code: "ArtNumberIsNotId",
      values: { file: moved.picture.relativePath, id: String(moved.id) },
    });
  return tokens;
}

function checkIds(tokens: TokenDraft[], { anyIds }: ArtSource, findings: Findings): void {
  for (const [index, { id, place }] of tokens.entries()) {
    const previous = tokens[index - 1];
    const expected = (previous?.id ?? 0n) + 1n;
    if (id === previous?.id) {
      const { file, line } = previous.place;
      findings.problem(place, {
        message: `the id ${id} is repeated: it is also at ${file}${line ? `:${line}` : ""}. Give each token its own id.`,
        code: "ArtIdRepeated",
        values: { id: String(id), other: previous.place },
      });
    } else if (!anyIds && id === 0n) {
      findings.problem(place, {
        message: `the id is 0, but tokens are numbered from 1. Raise every id by one or, for editions or a mirror, pass ${option("anyIds")}.`,
        code: "ArtIdIsZero",
      });
    } else if (!anyIds && id > expected) {
      const missing = id - expected > 1n ? `ids ${expected} to ${id - 1n} are` : `the id ${expected} is`;
      findings.problem(place, {
        message: `there is a gap before this token: ${missing} missing, and would be blank. Add what is missing, or renumber the tokens.`,
        code: "ArtIdsMissing",
        values: { first: String(expected), last: String(id - 1n) },
      });
    }
  }
}
