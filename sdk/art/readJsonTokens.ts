// Reads a metadata file for each token, as HashLips writes them. Every field is kept, except for the links to the art.
import { type ParseError, parse } from "jsonc-parser";
import { decodeText } from "../storage/decodeText.ts";
import type { Storage } from "../storage/types.ts";
import { quote } from "../text.ts";
import type { MediaIndex } from "./MediaIndex.ts";
import { nameOf, readOrReport, stemOf } from "./scanFolder.ts";
import type { Findings, Place, TokenDraft } from "./types.ts";

export async function readJsonTokens(
  storage: Storage,
  files: string[],
  media: MediaIndex,
  findings: Findings,
): Promise<TokenDraft[]> {
  const tokens: TokenDraft[] = [];
  for (const file of files) {
    const place = { file, line: 0 };
    const stem = stemOf(nameOf(file));
    if (/^\d{1,77}$/.test(stem))
      tokens.push(tokenOf(BigInt(stem), await readObject(storage, file, findings), place, media, findings));
    else
      findings.problem(place, {
        message: "this is not named after a token's id, as 7.json is. Rename it, or move it out.",
        code: "ArtJsonNotNumbered",
      });
  }
  return tokens;
}

function tokenOf(
  id: bigint,
  { image, animation_url, ...fields }: Record<string, unknown>,
  place: Place,
  media: MediaIndex,
  findings: Findings,
): TokenDraft {
  // An empty name would replace the default one.
  if (!fields.name) delete fields.name;
  const picture =
    (typeof image === "string" && media.findByName("picture", image, place)) ||
    media.findPictureById(id, place);
  if (!picture)
    findings.problem(place, {
      message: `there is no picture for this token, such as ${id}.png. Add it to the folder.`,
      code: "ArtJsonHasNoPicture",
      values: { id: String(id) },
    });

  const animationUrl = typeof animation_url === "string" && animation_url ? animation_url : undefined;
  const animation =
    (animationUrl && media.findByName("animation", animationUrl, place)) ||
    (picture && media.findAnimationFor(picture, place));
  const isLink =
    !animation && animationUrl && /^(https?|ipfs|ar):\/\/(?!NewUriToReplace)/i.test(animationUrl);
  if (animationUrl && !animation && !isLink)
    findings.problem(place, {
      message: `there is no video, sound or page ${quote(animationUrl)}. Add it to the folder, or remove "animation_url".`,
      code: "ArtJsonAnimationNotFound",
      values: { name: animationUrl },
    });
  if (fields.attributes !== undefined && !Array.isArray(fields.attributes))
    findings.problem(place, {
      message:
        '"attributes" is not an array, so marketplaces would show no traits. Write [{ "trait_type": …, "value": … }].',
      code: "ArtAttributesNotArray",
    });
  return {
    id,
    place,
    picture,
    animation,
    fields: { ...fields, ...(isLink && { animation_url: animationUrl }) },
  };
}

/** Returns no fields for a broken file. It still counts as its token, so that it is not also reported as a gap. */
async function readObject(
  storage: Storage,
  file: string,
  findings: Findings,
): Promise<Record<string, unknown>> {
  const bytes = await readOrReport(storage, file, findings);
  if (!bytes) return {};
  const text = decodeText(bytes);
  try {
    const parsed = JSON.parse(text);
    if (parsed?.constructor === Object) return parsed;
    findings.problem(
      { file, line: 1 },
      {
        message: "this is not an object with a token's fields. Write one in braces.",
        code: "ArtJsonNotObject",
      },
    );
  } catch {
    findings.problem(
      { file, line: lineOfSyntaxError(text) },
      {
        message: "this is not valid JSON. Check its quotes and brackets, and look for a comma before } or ].",
        code: "ArtJsonInvalid",
      },
    );
  }
  return {};
}

function lineOfSyntaxError(text: string): number {
  const errors: ParseError[] = [];
  // The parser is recursive, so deep nesting would overflow the stack.
  if (text.length < 1 << 20 && !/([[{]\s*){200}/.test(text)) parse(text, errors, { disallowComments: true });
  return text.slice(0, errors[0]?.offset ?? 0).split("\n").length;
}
