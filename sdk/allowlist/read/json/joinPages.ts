// A script that follows an API's cursor often saves every response in one array.
import { ColdmintError } from "../../../errors.ts";
import { quote } from "../../../text.ts";
import { cleanCell, isAddressOrName } from "../cells.ts";
import { isUsualName, mentions, namesAContract, namesAnAmount, words } from "../columnNames.ts";
import type { ReadOptions } from "../types.ts";
import { type Found, findList, holdsList, nextPageField } from "./findList.ts";
import { childAt, type Node, textOf } from "./nodes.ts";

/** `unfinished` is the field that shows that pages are missing. */
export type Joined = { list: Node; unfinished?: string };

const CURSOR = /\b(page|pages|paging|pagination|cursor|next|prev|previous|continuation|after|before)\b/;
/** The other fields that may differ between the responses to one query. */
const ABOUT_RESPONSE =
  /\b(offset|skip|total|count|size|more|first|last|links?|meta|metadata|extensions|status|request|execution|took|timestamp|at|block|truncated)\b|^(id|time|url)$/;

/** Joins the entries of an array of pages. Returns undefined if the array's items are entries themselves. */
export function joinPages(array: Node, file: string, options: ReadOptions): Joined | undefined {
  const items = array.children ?? [];
  if (!array.isArray || !items.some(isContainer)) return undefined;
  if (items.every((item) => item.isArray && item.children?.every(isContainer)))
    return { list: joined(array, items) };
  if (items.some((item) => item.isArray || hasOwnAddress(item))) return undefined;
  const model = items.find(holdsList);
  if (!model) return undefined;

  const { path } = findList(model, file, options);
  const pages = items.map((item) => openPage(item, path, file));
  requireOneList(pages, file);
  const list = joined(
    array,
    pages.map((page) => page.list),
  );
  // The pages may be in any order, so the list is whole if any of them is the last.
  const cursors = pages.map(({ beside }) => nextPageField({ list, beside }));
  return { list, unfinished: cursors.every(Boolean) ? cursors.at(-1) : skippedPageField(pages) };
}

function isContainer(node: Node): boolean {
  return textOf(node) === undefined;
}

/** An entry has its holder's address outside any array. A page has only its token's there, or a cursor. */
function hasOwnAddress({ key = "", text, isArray, children = [] }: Node): boolean {
  if (isArray || (key && CURSOR.test(words(key)))) return false;
  const isTokenAddress = (child: Node): boolean =>
    namesAContract(key) && /^(address|id)$/i.test(child.key ?? "");
  if (text === undefined) return children.some((child) => !isTokenAddress(child) && hasOwnAddress(child));
  return isUsualName(key, "address") || (isAddressOrName(cleanCell(text)) && !namesAContract(key));
}

function openPage(page: Node, path: string[], file: string): Found {
  let [list, beside]: [Node | undefined, Node[]] = [page, []];
  for (const key of path) {
    beside = beside.concat(list?.children?.filter((child) => child.key !== key) ?? []);
    list = list && childAt(list, key);
  }
  if (list?.children) return { list, beside, path };
  const key = path.join(".");
  throw new ColdmintError(
    `${file}:${page.line}: this page has no list${key && ` under ${quote(key)}`}, as the others do. If its request failed, fetch it again. Otherwise remove it.`,
    { code: "ListPageHasNoEntries", values: { file, line: page.line, key } },
  );
}

/** Groups such as `{ "tier": "OG", "quota": 3, "wallets": […] }` look like pages, but joining them would lose their terms. */
function requireOneList(pages: Found[], file: string): void {
  const seen = new Map<string, string>();
  for (const node of pages.flatMap(({ beside }) => beside)) {
    const { key = "", line } = node;
    const name = words(key);
    if (CURSOR.test(name) || (ABOUT_RESPONSE.test(name) && !/\b(mint|wallet)\b/.test(name))) continue;
    const content = contentOf(node);
    // A "limit" that is the same everywhere is the size of a page.
    const isTerm =
      name !== "limit" && (namesAnAmount(key) || mentions(key, "quota") || mentions(key, "price"));
    if (isTerm || (seen.get(key) ?? content) !== content)
      throw new ColdmintError(
        `${file}:${line}: the array holds lists that each have their own ${quote(key)}, so they may not be pages of one list. Move each to a file of its own or, if they are pages, remove ${quote(key)} from them.`,
        { code: "ListPagesDiffer", values: { file, line, key } },
      );
    seen.set(key, content);
  }
}

function joined(array: Node, lists: Node[]): Node {
  const seen = new Set<string>();
  // Moralis's rows are added up, so one that two overlapping pages both have would count twice.
  const isNew = (entry: Node): boolean =>
    !childAt(entry, "owner_of") || !childAt(entry, "token_id") || seen.size < seen.add(contentOf(entry)).size;
  const children = lists.flatMap((list) => list.children ?? []).filter(isNew);
  return { line: array.line, isArray: lists.find((list) => list.children?.length)?.isArray, children };
}

/** Returns the field that numbers the pages, if a number is missing. They may count from 0 or from 1. */
function skippedPageField(pages: Found[]): string | undefined {
  const fields = pages.map(({ beside }) =>
    beside
      .flatMap((node) => (node.isArray ? [] : (node.children ?? node)))
      .find(
        ({ key = "", text = "" }) => /^(current )?page( number)?$/.test(words(key)) && /^\d+$/.test(text),
      ),
  );
  if (!fields.every(Boolean)) return undefined;
  const numbers = [...new Set(fields.map((field) => Number(field?.text)))].sort((a, b) => a - b);
  const first = Math.min(numbers[0] as number, 1);
  return numbers.every((number, at) => number === first + at) ? undefined : fields[0]?.key;
}

function contentOf(node: Node): string {
  return JSON.stringify(node, ["key", "text", "children"]);
}
