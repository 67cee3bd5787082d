import { parse, visit } from "jsonc-parser";
import { ColdmintError } from "../errors.ts";
import { MAX_JSON_DEPTH } from "../jsonLimits.ts";
import { quote } from "../text.ts";
import { configTooDeep } from "./limits.ts";

const SYNTAX = { allowTrailingComma: true };

/** Parses JSON that may have comments and trailing commas. It refuses a repeated key, whose first value would be lost. */
export function parseJsonConfig(text: string, file: string): unknown {
  /** The keys so far of each object or array that is open. The parser counts lines from 0. */
  const open: Set<string>[] = [];
  function begin(_offset: number, _length: number, lineIndex: number): void {
    if (open.push(new Set()) > MAX_JSON_DEPTH) throw configTooDeep(file, lineIndex + 1);
  }
  visit(
    text,
    {
      onObjectBegin: begin,
      onArrayBegin: begin,
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty(key, _offset, _length, lineIndex) {
        const line = lineIndex + 1;
        if (open.at(-1)?.has(key))
          throw new ColdmintError(`${file}:${line}: ${quote(key)} is set twice. Remove one.`, {
            code: "ConfigKeyRepeated",
            values: { file, line, key },
          });
        open.at(-1)?.add(key);
      },
      onError(_code, _offset, _length, lineIndex) {
        const line = lineIndex + 1;
        throw new ColdmintError(
          `${file}:${line}: this is not valid JSON. Check its commas, quotes and brackets.`,
          {
            code: "ConfigNotJson",
            values: { file, line },
          },
        );
      },
    },
    SYNTAX,
  );
  return parse(text, [], SYNTAX);
}
