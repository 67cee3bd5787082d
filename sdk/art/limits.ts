// What is too large or too deep to build. Each limit is far above what real metadata needs.
import { MAX_COLUMNS } from "../allowlist/read/limits.ts";
import type { Problem } from "../errors.ts";
import { MAX_JSON_DEPTH, MAX_METADATA_BYTES } from "../jsonLimits.ts";
import { formatCount } from "../text.ts";

/** A token's own file can be larger than what is published, since its spacing and its "image" are replaced. */
export const MAX_TOKEN_FILE_BYTES = 2 * MAX_METADATA_BYTES;
/** This is for any other JSON file, which may list all tokens. */
export const MAX_LIST_FILE_BYTES = 256 << 20;

export function metadataTooLarge(): Problem {
  return {
    message: `this metadata would be larger than ${MAX_METADATA_BYTES >> 20} MB, which is the most that the site reads. Move its large content into a file of its own, and link to that.`,
    code: "ArtMetadataTooLarge",
    values: { limit: MAX_METADATA_BYTES },
  };
}

export function listFileTooLarge(): Problem {
  return {
    message: `this is larger than ${MAX_LIST_FILE_BYTES >> 20} MB, which is the limit. Split it into several files.`,
    code: "ArtJsonTooLarge",
    values: { limit: MAX_LIST_FILE_BYTES },
  };
}

export function nestedTooDeeply(): Problem {
  return {
    message: `this is nested more than ${MAX_JSON_DEPTH} levels deep, which is the limit. Check its brackets, or remove the field.`,
    code: "ArtJsonNestedTooDeeply",
    values: { limit: MAX_JSON_DEPTH },
  };
}

export function tooManyColumns(): Problem {
  return {
    message: `the sheet has more than ${formatCount(MAX_COLUMNS)} columns, which is the limit. Remove some, or give each token a JSON file.`,
    code: "TraitsTooManyColumns",
    values: { limit: MAX_COLUMNS },
  };
}

/**
 * Whether metadata is sure to be over the limit, without the cost of writing it: with its indents, it could be a hundred
 * times the size of its source. This counts too little, so the exact size is checked again once the links are known.
 */
export function isSurelyTooLarge(metadata: object): boolean {
  let bytes = 0;
  function overflows(value: unknown, indent: number): boolean {
    if (typeof value === "string") bytes += value.length;
    else if (typeof value === "object" && value !== null)
      for (const item of Array.isArray(value) ? value : Object.values(value)) {
        bytes += indent + 2;
        if (overflows(item, indent + 2)) return true;
      }
    return bytes > MAX_METADATA_BYTES;
  }
  return overflows(metadata, 2);
}

/** Returns where JSON text first goes deeper than the limit, if it does. This needs no parser, so it cannot overflow. */
export function findDeepNesting(text: string): number | undefined {
  let depth = 0;
  let isInString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') isInString = !isInString;
    else if (isInString) at += character === "\\" ? 1 : 0;
    else if (character === "]" || character === "}") depth--;
    else if ((character === "[" || character === "{") && ++depth > MAX_JSON_DEPTH) return at;
  }
  return undefined;
}
