import { type ParseError, parse } from "jsonc-parser";
import { decodeText } from "../storage/decodeText.ts";
import type { Storage } from "../storage/types.ts";
import { isJsonObject, parseExactJson } from "./exactJson.ts";
import { readOrReport } from "./scanFolder.ts";
import type { Findings } from "./types.ts";

/** Returns no fields for a broken file. It still counts as its token, so that it is not also reported as a gap. */
export async function readJsonFile(storage: Storage, file: string, findings: Findings): Promise<unknown> {
  const bytes = await readOrReport(storage, file, findings);
  if (!bytes) return {};
  const text = decodeText(bytes);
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
  if (isJsonObject(json)) return json;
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
  const errors: ParseError[] = [];
  // The parser is recursive, so deep nesting would overflow the stack.
  if (text.length < 1 << 20 && !/([[{]\s*){200}/.test(text)) parse(text, errors, { disallowComments: true });
  return text.slice(0, errors[0]?.offset ?? 0).split("\n").length;
}
