// Reads and writes JSON without rounding whole numbers. Node 20 has neither `JSON.rawJSON` nor a reviver that sees the source.
import { type Node, parseTree } from "jsonc-parser";

/** A number that JavaScript cannot hold, as it was written. */
export class ExactNumber {
  constructor(readonly text: string) {}

  toString(): string {
    return this.text;
  }
}

export function isJsonObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}

/** Like `JSON.parse`, but gives an `ExactNumber` for a number that would be written back as another whole number, or as null. */
export function parseExactJson(text: string): unknown {
  const parsed = JSON.parse(text);
  const tree = /[:,[]\s*-?(\d{16}|[\d.]{1,20}e\+?\d{3})/i.test(text) && parseTree(text);
  return tree ? toValue(tree, text) : parsed;
}

/** Like `JSON.stringify` with an indent of 2. `replace` is called for every value, and gives what to write for it. */
export function stringifyExactJson(
  given: unknown,
  replace: (value: unknown) => unknown = (value) => value,
  indent = "",
): string {
  const value = replace(given);
  if (value instanceof ExactNumber) return value.text;
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "null";
  const inner = `${indent}  `;
  const lines = Array.isArray(value)
    ? value.map((item) => stringifyExactJson(item, replace, inner))
    : Object.entries(value)
        .filter(([, item]) => item !== undefined)
        .map(([key, item]) => `${JSON.stringify(key)}: ${stringifyExactJson(item, replace, inner)}`);
  const [open, close] = Array.isArray(value) ? "[]" : "{}";
  return lines.length
    ? `${open}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${close}`
    : `${open}${close}`;
}

function toValue({ type, value, children = [], offset, length }: Node, text: string): unknown {
  if (type === "array") return children.map((child) => toValue(child, text));
  if (type === "object")
    return Object.fromEntries(
      children.map(({ children: pair = [] }) => pair.map((node) => toValue(node, text))),
    );
  if (type !== "number" || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  const source = text.slice(offset, offset + length);
  const whole = /^(-?\d+)(\.0+)?$/.exec(source)?.[1];
  const isLost = whole
    ? value.toLocaleString("en-US", { useGrouping: false }) !== whole
    : !Number.isFinite(value);
  return isLost ? new ExactNumber(source) : value;
}
