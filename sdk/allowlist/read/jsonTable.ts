import { constants } from "node:buffer";
import jsonc from "jsonc-parser";
import { ColdmintError } from "../../errors.ts";
import { decodeText } from "../../files/decodeText.ts";
import { firstFew, quote } from "../../text.ts";
import { cleanCell, exactNumber, resemblesAddress } from "./cells.ts";
import type { ListSource, Row, Table } from "./types.ts";

/** A JSON value with its line. `JSON.parse` would round big numbers and drop repeated keys. */
type Node = { line: number; key?: string; text?: string; children?: Node[]; isArray?: boolean };

/** Reads an array of addresses, rows or objects, or a map from address to amount or object. */
export function jsonTable(source: ListSource): Table {
  const list = findList(parse(source), source.name);
  const items = list.children ?? [];
  const isMap = !list.isArray;
  const fields = new Set<string>();
  for (const item of items) if (!item.isArray) for (const [name] of fieldsOf(item)) fields.add(name);
  const names = [...fields];

  function toRow(item: Node): Row {
    const lead = isMap ? [item.key ?? ""] : [];
    const { line, children } = item;
    if (!names.length) {
      // `true` in a map means listed, and `false` means not.
      const flag = isMap ? { true: "", false: "0" }[item.text ?? ""] : undefined;
      return { line, cells: [...lead, ...(children?.map(cellOf) ?? [flag ?? cellOf(item)])] };
    }
    if (!children || item.isArray) {
      return {
        line,
        cells: [...lead, cellOf(item)],
        fault: "this is not an object, as the other entries are. Write it like them.",
      };
    }
    const own = fieldsOf(item);
    const values = new Map(own);
    const fault = values.size < own.length ? "this object has the same key twice. Remove one." : undefined;
    return { line, cells: [...lead, ...names.map((name) => values.get(name) ?? "")], fault };
  }

  const hasAmounts = items.some((item) => item.text !== "true");
  const mapHeader = isMap ? [hasAmounts ? "quota" : "listed"] : [];
  const plainHeader = items.some((item) => item.children) ? undefined : ["address", ...mapHeader];
  return {
    usualDecimalMark: ".",
    header: names.length ? [...(isMap ? ["address"] : []), ...names] : plainHeader,
    forEachRow(visit) {
      for (const item of items) visit(toRow(item));
    },
  };
}

/** An object's fields. Those of an object within it count too, as "mint.quantity". */
function fieldsOf({ children = [] }: Node, prefix = ""): [name: string, cell: string][] {
  return children.flatMap((child): [string, string][] =>
    child.children && !child.isArray
      ? fieldsOf(child, `${prefix}${child.key}.`)
      : [[`${prefix}${child.key}`, cellOf(child)]],
  );
}

function cellOf(node: Node): string {
  return node.text ?? (node.isArray ? "[…]" : "{…}");
}

/** Looks through wrappers such as `{ "name": "Presale", "addresses": […] }`. */
function findList(node: Node, name: string): Node {
  const children = node.children ?? [];
  if (node.isArray || !children.length || children.some(({ key }) => resemblesAddress(cleanCell(key ?? ""))))
    return node;
  const containers = children.filter((child) => child.children);
  const [only] = containers;
  if (only && containers.length === 1) return findList(only, name);
  if (!only) return { line: node.line, isArray: true, children: [node] };
  const keys = firstFew(containers.map(({ key }) => quote(key ?? "")));
  throw new ColdmintError(`${name} could have its list under ${keys}. Put the list in a file of its own.`);
}

/** An array that was copied out of source code has single quotes, or none. */
function quoteAddresses(text: string): string {
  return text.includes('"') ? text : text.replace(/'([^'\n]*)'|\b(0x\w+)/gi, '"$1$2"');
}

function parse({ name, bytes }: ListSource): Node {
  if (bytes.length > constants.MAX_STRING_LENGTH) {
    throw new ColdmintError(`${name} is larger than 512 MB, which is the limit for JSON. Use CSV.`);
  }
  const text = quoteAddresses(decodeText(bytes));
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
    if (open.length > 50)
      throw new ColdmintError(`${name}:${line + 1}: this JSON is nested too deeply to be a list.`);
    open.push(add(line, { children: [], isArray }));
  }

  jsonc.visit(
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
        const problem = jsonc
          .printParseErrorCode(code)
          .replace(/\B[A-Z]/g, " $&")
          .toLowerCase();
        const near = length ? ` at ${quote(text.slice(offset, offset + length))}` : "";
        throw new ColdmintError(
          `${name}:${line + 1}: this is not valid JSON (${problem}${near}). Mend it, or save the list as CSV.`,
        );
      },
    },
    { allowTrailingComma: true },
  );
  return document.children?.[0] ?? document;
}
