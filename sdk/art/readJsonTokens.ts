// A file of metadata for each token, as HashLips writes them. All is kept but the links to the art.
import { readFileSync } from "node:fs";
import jsonc from "jsonc-parser";
import { decodeText } from "../storage/decodeText.ts";
import { quote } from "../text.ts";
import type { MediaIndex } from "./MediaIndex.ts";
import { nameOf, stemOf, unreadable } from "./scanFolder.ts";
import type { Findings, TokenDraft } from "./types.ts";

export function readJsonTokens(files: string[], media: MediaIndex, findings: Findings): TokenDraft[] {
  return files.flatMap((file) => {
    const place = { file, line: 0 };
    const stem = stemOf(nameOf(file));
    if (!/^\d{1,77}$/.test(stem)) {
      findings.problem(
        place,
        "this is not named after a token's id, as 7.json is. Rename it, or move it out.",
      );
      return [];
    }
    const id = BigInt(stem);
    const { image, animation_url: plays, ...fields } = readObject(file, findings);
    // An empty name would hide the one that it is given otherwise.
    if (!fields.name) delete fields.name;
    const picture =
      (typeof image === "string" && media.named("picture", image, place)) || media.numbered(id, place);
    if (!picture)
      findings.problem(place, `there is no picture for this token, such as ${id}.png. Add it to the folder.`);

    const named = typeof plays === "string" && plays ? plays : undefined;
    const animation =
      (named && media.named("animation", named, place)) || (picture && media.beside(picture, place));
    const isElsewhere = !animation && named && /^(https?|ipfs|ar):\/\/(?!NewUriToReplace)/i.test(named);
    if (named && !animation && !isElsewhere)
      findings.problem(
        place,
        `there is no video, sound or page ${quote(named)}. Add it to the folder, or remove "animation_url".`,
      );
    if (fields.attributes !== undefined && !Array.isArray(fields.attributes))
      findings.problem(
        place,
        '"attributes" is not an array, so marketplaces would show no traits. Write [{ "trait_type": …, "value": … }].',
      );
    return {
      id,
      place,
      picture,
      animation,
      fields: { ...fields, ...(isElsewhere && { animation_url: named }) },
    };
  });
}

/** A broken file gives no fields, and still stands for its token, so that it is reported once. */
function readObject(file: string, findings: Findings): Record<string, unknown> {
  let text: string;
  try {
    text = decodeText(readFileSync(file));
  } catch (error) {
    findings.problem({ file, line: 0 }, unreadable(error));
    return {};
  }
  try {
    const parsed = JSON.parse(text);
    if (parsed?.constructor === Object) return parsed;
    findings.problem({ file, line: 1 }, "this is not an object with a token's fields. Write one in braces.");
  } catch {
    const errors: jsonc.ParseError[] = [];
    // The parser calls itself for each level.
    if (text.length < 1 << 20 && !/([[{]\s*){200}/.test(text))
      jsonc.parse(text, errors, { disallowComments: true });
    const line = text.slice(0, errors[0]?.offset ?? 0).split("\n").length;
    findings.problem(
      { file, line },
      "this is not valid JSON. Check its quotes and brackets, and for a comma before } or ].",
    );
  }
  return {};
}
