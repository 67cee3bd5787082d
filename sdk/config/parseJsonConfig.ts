import { type Node, type ParseError, parse, parseTree } from "jsonc-parser";
import { ColdmintError } from "../errors.ts";

const SYNTAX = { allowTrailingComma: true };

/** Parses JSON that may have comments and trailing commas. It refuses a repeated key, whose first value would be lost. */
export function parseJsonConfig(text: string, file: string): unknown {
  const lineAt = (offset: number): number => text.slice(0, offset).split("\n").length;
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, SYNTAX);
  if (errors[0] || !tree) {
    const line = lineAt(errors[0]?.offset ?? 0);
    throw new ColdmintError(
      `${file}:${line}: this is not valid JSON. Check its commas, quotes and brackets.`,
      {
        code: "ConfigNotJson",
        values: { file, line },
      },
    );
  }

  const repeated = findRepeatedKey(tree);
  if (repeated) {
    const line = lineAt(repeated.offset);
    throw new ColdmintError(`${file}:${line}: ${JSON.stringify(repeated.value)} is set twice. Remove one.`, {
      code: "ConfigKeyRepeated",
      values: { file, line, key: repeated.value },
    });
  }
  return parse(text, [], SYNTAX);
}

function findRepeatedKey({ type, children = [] }: Node): Node | undefined {
  const keys = type === "object" ? children.flatMap((property) => property.children?.[0] ?? []) : [];
  const repeated = keys.find((key, index) => keys.findIndex(({ value }) => value === key.value) < index);
  return repeated ?? children.map(findRepeatedKey).find(Boolean);
}
