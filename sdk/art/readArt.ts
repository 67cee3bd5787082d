import type { ListProblem } from "../allowlist/read/describeProblems.ts";
import { ColdmintError } from "../errors.ts";
import { MediaIndex } from "./MediaIndex.ts";
import { readJsonTokens } from "./readJsonTokens.ts";
import { readTraits } from "./readTraits.ts";
import { type Folder, scanFolder } from "./scanFolder.ts";
import { ArtError, type ArtSource, type Findings, type MediaFile, type TokenDraft } from "./types.ts";

export type Token = TokenDraft & { picture: MediaFile };

/** `tokens` are in the order of their ids. `teaser` plays in the placeholder's place. */
export type Art = Pick<Folder, "placeholder" | "cover"> & { tokens: Token[]; teaser?: MediaFile };

/** Pairs each token with its files, or refuses with all that is wrong. `paths` are the files in the source's folder. */
export async function readArt(source: ArtSource, paths: string[], warn: Findings["warn"]): Promise<Art> {
  const problems: ListProblem[] = [];
  const findings: Findings = {
    warn,
    problem: (place, reason) => problems.push({ ...place, value: "", reason, code: "ArtProblem" }),
  };
  const { media: files, json, placeholder, cover } = scanFolder(paths, findings);
  const media = new MediaIndex(files, findings);
  if (source.traits && json.length)
    throw new ColdmintError(
      `Both ${source.traits} and ${json[0]} describe the tokens. Leave the sheet out, or move the JSON files away.`,
    );

  const drafts = source.traits
    ? await readTraits(source.traits, source.sheet, media, findings)
    : json.length
      ? readJsonTokens(json, media, findings)
      : numberPictures(files, source, media, findings);
  const tokens = drafts.toSorted((a, b) => Number(a.id - b.id));
  checkIds(tokens, source, findings);
  const teaser = placeholder && media.beside(placeholder, { file: placeholder.path, line: 0 });
  media.reportUnused(source.traits ? "Give it a row" : "Give it a JSON file");
  if (problems.length) throw new ArtError(problems);
  if (!tokens.length)
    throw new ColdmintError(
      `${source.folder} has no pictures. Put PNG, JPEG, GIF, WebP, AVIF or SVG files in it.`,
    );
  return { tokens: tokens as Token[], placeholder, teaser, cover };
}

function numberPictures(
  files: MediaFile[],
  { anyIds }: ArtSource,
  media: MediaIndex,
  findings: Findings,
): TokenDraft[] {
  const pictures = files.filter(({ type }) => type.role === "picture");
  const isNumber = ({ stem }: MediaFile): boolean => /^\d{1,77}$/.test(stem);
  const areNumbers = pictures.every(isNumber);
  const tokens = pictures.map((picture, at) => {
    const place = { file: picture.path, line: 0 };
    const id = anyIds && areNumbers ? BigInt(picture.stem) : BigInt(at + 1);
    return { id, place, picture: media.use(picture), animation: media.beside(picture, place), fields: {} };
  });
  const moved = tokens.find(({ id, picture }) => isNumber(picture) && String(id) !== picture.stem);
  if (moved)
    findings.warn(
      `Tokens are numbered from 1 in the order of the names, so ${moved.picture.path} is token ${moved.id}. Is a picture missing, or there twice?`,
    );
  return tokens;
}

function checkIds(tokens: TokenDraft[], { anyIds }: ArtSource, findings: Findings): void {
  for (const [at, { id, place }] of tokens.entries()) {
    const before = tokens[at - 1];
    const next = (before?.id ?? 0n) + 1n;
    if (id === before?.id) {
      const { file, line } = before.place;
      findings.problem(
        place,
        `the id ${id} is repeated: it is also at ${file}${line ? `:${line}` : ""}. Give each token its own.`,
      );
    } else if (!anyIds && id === 0n) {
      findings.problem(
        place,
        "the id is 0, and tokens are numbered from 1. Raise every id by one or, for editions or a mirror, pass --any-ids.",
      );
    } else if (!anyIds && id > next) {
      const missing = id - next > 1n ? `ids ${next} to ${id - 1n} are` : `the id ${next} is`;
      findings.problem(
        place,
        `there is a gap before this token: ${missing} missing, and would be blank. Add what is missing, or number the tokens anew.`,
      );
    }
  }
}
