import { printParseErrorCode, visit } from "jsonc-parser";
import { ColdmintError } from "../../../errors.ts";
import { quote } from "../../../text.ts";
import { exactNumber } from "../cells.ts";
import { MAX_DEPTH, type Node, nestedTooDeeply } from "./nodes.ts";

/** An array that was copied out of source code may have single quotes around its addresses, or none. */
function quoteAddresses(text: string): string {
  return text.includes('"') ? text : text.replace(/'([^'\n]*)'|\b(0x\w+)/gi, '"$1$2"');
}

export function parseJson(name: string, given: string): Node {
  const text = quoteAddresses(given);
  const document: Node = { line: 1, children: [] };
  const open = [document];
  let key: { name: string; line: number } | undefined;

  function add(line: number, fields: Omit<Node, "line">): Node {
    const node = { line: (key?.line ?? line) + 1, key: key?.name, ...fields };
    key = undefined;
    open.at(-1)?.children?.push(node);
    return node;
  }
  function begin(line: number, isArray: boolean): void {
    if (open.length > MAX_DEPTH) throw nestedTooDeeply(name, line + 1);
    open.push(add(line, { children: [], isArray }));
  }

  visit(
    text,
    {
      onArrayBegin: (_offset, _length, line) => begin(line, true),
      onObjectBegin: (_offset, _length, line) => begin(line, false),
      onArrayEnd: () => void open.pop(),
      onObjectEnd: () => void open.pop(),
      onObjectProperty(property, _offset, _length, line) {
        key = { name: property, line };
      },
      onLiteralValue(value, offset, length, line) {
        add(line, {
          text:
            typeof value === "number"
              ? exactNumber(text.slice(offset, offset + length))
              : String(value ?? ""),
        });
      },
      onError(code, offset, length, line) {
        const problem = printParseErrorCode(code)
          .replace(/\B[A-Z]/g, " $&")
          .toLowerCase();
        const near = length ? ` at ${quote(text.slice(offset, offset + length))}` : "";
        throw new ColdmintError(
          `${name}:${line + 1}: this is not valid JSON (${problem}${near}). Fix it, or save the list as CSV.`,
          { code: "ListJsonInvalid", values: { file: name, line: line + 1, problem } },
        );
      },
    },
    { allowTrailingComma: true },
  );
  return document.children?.[0] ?? document;
}
