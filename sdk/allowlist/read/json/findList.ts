// Finds the list in a document that holds other things too.

import { ColdmintError } from "../../../errors.ts";
import { firstFew, quote } from "../../../text.ts";
import { option } from "../../../wording.ts";
import { cleanCell, isAddressOrName, resemblesAddress } from "../cells.ts";
import type { ReadOptions } from "../types.ts";
import { childAt, type Node, textOf } from "./nodes.ts";

/** `beside` has the other fields of the objects that enclose the list, and `path` the keys that lead to it. */
export type Found = { list: Node; parent?: Node; beside: Node[]; path: string[] };

/** Looks through wrappers such as `{ "name": "Presale", "addresses": […] }`. `sheet` is the key of one of several lists. */
export function findList(
  node: Node,
  name: string,
  options: ReadOptions,
  beside: Node[] = [],
  parent?: Node,
  path: string[] = [],
): Found {
  const { sheet, nameOption = option } = options;
  const children = node.children ?? [];
  if (node.isArray || !children.length || isMapOfAddresses(node)) return { list: node, parent, beside, path };

  const containers = children.filter((child) => child.children && textOf(child) === undefined);
  const withLists = containers.filter(holdsList);
  // The object is a single entry, unless it wraps a list in which no address is valid.
  const isEntry = children.some(({ text }) => isAddressOrName(cleanCell(text ?? "")));
  if (!withLists.length && (isEntry || !containers.length))
    return { list: { line: node.line, isArray: true, children: [node] }, beside, path };

  const all = withLists.length ? withLists : containers;
  const named = all.filter(({ key }) => key?.toLowerCase() === sheet?.toLowerCase());
  const [only, other] = named.length ? named : all;
  if (only && !other)
    return findList(only, name, options, beside.concat(children.filter((child) => child !== only)), node, [
      ...path,
      only.key ?? "",
    ]);
  const keys = firstFew(
    all.slice(0, 20).map(({ key }) => quote(key ?? "")),
    all.length,
    20,
  );
  throw new ColdmintError(
    `${name} has several lists, under ${keys}. Set ${nameOption("sheet")} to one of these keys, or move each to a file of its own and name them all.`,
    {
      code: "ListFileHasSeveralLists",
      values: { file: name, keys: all.slice(0, 20).map(({ key }) => key), count: all.length },
      option: "sheet",
    },
  );
}

/** Returns the field in which an API says that more pages follow, if there is one. */
export function nextPageField({ list, beside }: Pick<Found, "list" | "beside">): string | undefined {
  const fields = beside.flatMap((node) =>
    node.children && !node.isArray ? [node, ...node.children] : [node],
  );
  return fields.find(({ key = "", text = "", children }) => {
    const plain = key.replace(/[_-]/g, "").toLowerCase();
    if (/^(hasmore|hasnext(page)?|more|truncated)$/.test(plain)) return text === "true";
    if (/^total(row)?count$/.test(plain)) return Number(text) > (list.children?.length ?? 0);
    const isCursor =
      /^(next(page)?(cursor|key|token|ur[il]|offset|params|link)?|page(key|token)|cursor|continuation|after)$/.test(
        plain,
      );
    return isCursor && (!!children?.length || !["", "false", "0"].includes(text));
  })?.key;
}

/** Whether the document is the output of OpenZeppelin's `StandardMerkleTree.dump()`. */
export function isTreeDump({ parent }: Found): boolean {
  return !!parent && childAt(parent, "format")?.text === "standard-v1";
}

function isMapOfAddresses({ children = [] }: Node): boolean {
  return children.some(({ key }) => resemblesAddress(cleanCell(key ?? "")));
}

/** An object such as `{ "token": "0x…" }` holds an address, but is not a list. */
export function holdsList(node: Node): boolean {
  if (node.isArray) return holdsAddress(node);
  return (
    !!node.children && (node.children.some(({ key }) => isAddress(key)) || node.children.some(holdsList))
  );
}

function holdsAddress({ key, text, children = [] }: Node): boolean {
  return isAddress(key) || isAddress(text) || children.some(holdsAddress);
}

function isAddress(text = ""): boolean {
  return isAddressOrName(cleanCell(text));
}
