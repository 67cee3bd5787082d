import { visit } from "jsonc-parser";
import { decodeText } from "../storage/decodeText.ts";
import type { Storage } from "../storage/types.ts";
import { isJsonObject, parseExactJson } from "./exactJson.ts";
import {
  findDeepNesting,
  isSurelyTooLarge,
  listFileTooLarge,
  MAX_LIST_FILE_BYTES,
  MAX_TOKEN_FILE_BYTES,
  metadataTooLarge,
  nestedTooDeeply,
} from "./limits.ts";
import { isPlainId } from "./numbersInNames.ts";
import { nameOf, readOrReport, stemOf } from "./scanFolder.ts";
import type { Findings } from "./types.ts";

/** Returns no fields for a broken file. It still counts as its token, so that it is not also reported as a gap. */
export async function readJsonFile(storage: Storage, file: string, findings: Findings): Promise<unknown> {
  const isOneToken = isPlainId(stemOf(nameOf(file)));
  const maxBytes = isOneToken ? MAX_TOKEN_FILE_BYTES : MAX_LIST_FILE_BYTES;
  // If the file cannot be looked at, reading it reports why.
  const size = (await storage.stat(file).catch(() => undefined))?.size ?? 0;
  if (size > maxBytes) {
    findings.problem({ file, line: 0 }, isOneToken ? metadataTooLarge() : listFileTooLarge());
    return {};
  }
  const bytes = await readOrReport(storage, file, findings);
  if (!bytes) return {};
  const text = decodeText(bytes);
  const deepAt = findDeepNesting(text);
  if (deepAt !== undefined) {
    findings.problem({ file, line: text.slice(0, deepAt).split("\n").length }, nestedTooDeeply());
    return {};
  }
  try {
    return parseExactJson(text);
  } catch {
    findings.problem(
      { file, line: lineOfSyntaxError(text) },
      {
        message: "this is not valid JSON. Check its quotes and brackets, and look for a comma before } or ].",
        code: "ArtJsonInvalid",
      },
    );
    return {};
  }
}

export function asObject(json: unknown, file: string, findings: Findings): Record<string, unknown> {
  if (isJsonObject(json)) {
    if (!isSurelyTooLarge({ ...json, image: undefined })) return json;
    findings.problem({ file, line: 0 }, metadataTooLarge());
    return {};
  }
  findings.problem(
    { file, line: 1 },
    {
      message: "this is not an object with a token's fields. Write one in braces.",
      code: "ArtJsonNotObject",
    },
  );
  return {};
}

function lineOfSyntaxError(text: string): number {
  let line = 1;
  function stop(_code: number, _offset: number, _length: number, lineIndex: number): never {
    line = lineIndex + 1;
    // Past an error, the parser can recurse more deeply than the brackets are nested.
    throw new SyntaxError();
  }
  try {
    visit(text, { onError: stop }, { disallowComments: true });
  } catch {}
  return line;
}
