import { ColdmintError } from "../../../errors.ts";

/** A JSON value with its line. `JSON.parse` would round big numbers and drop repeated keys. */
export type Node = { line: number; key?: string; text?: string; children?: Node[]; isArray?: boolean };

export const MAX_DEPTH = 50;

export function nestedTooDeeply(file: string, line?: number): ColdmintError {
  return new ColdmintError(
    `${line ? `${file}:${line}` : file}: this is nested too deeply to be a list. Check that it is the right file.`,
    { code: "ListNestedTooDeeply", values: { file, line } },
  );
}

export function childAt({ children }: Node, key: string): Node | undefined {
  return children?.find((child) => child.key === key);
}

/** Returns a value as one cell, or undefined for a container. ethers writes a `BigNumber` as an object. */
export function textOf(node: Node): string | undefined {
  if (!node.children || node.isArray || node.children.length > 2) return node.text;
  const isBigNumber = node.children.every(({ key }) => /^(type|_?hex|_isBigNumber)$/.test(key ?? ""));
  return isBigNumber ? (childAt(node, "hex") ?? childAt(node, "_hex"))?.text : undefined;
}
