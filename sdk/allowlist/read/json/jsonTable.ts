import { ColdmintError, type Problem } from "../../../errors.ts";
import { decodeText } from "../../../storage/decodeText.ts";
import { plural, quote } from "../../../text.ts";
import { option } from "../../../wording.ts";
import { mayBeAmount } from "../amountCells.ts";
import { isUsualName, namesAContract, namesAnAmount, namesAWeight } from "../columnNames.ts";
import { MAX_COLUMNS, MAX_JSON_BYTES, MAX_SOURCE_BYTES, tooManyColumns } from "../limits.ts";
import type { ListSource, ReadOptions, Row, Table } from "../types.ts";
import { mayBeWeight } from "../weightCells.ts";
import { type Found, findList, isTreeDump, nextPageField } from "./findList.ts";
import { joinPages } from "./joinPages.ts";
import { childAt, type Node, textOf } from "./nodes.ts";
import { parseJson } from "./parseJson.ts";

type Field = [name: string, cell: string];

const NOT_AN_OBJECT: Problem = {
  message: "this is not an object, as the other entries are. Write it like them.",
  code: "RowNotAnObject",
};
const REPEATED_KEY: Problem = {
  message: "this object has the same key twice. Remove one.",
  code: "RowKeyRepeated",
};

/** Reads an array of addresses, rows or objects, or a map from address to amount or object, in JSON or in source code. */
export async function jsonTable(source: ListSource, options: ReadOptions, isSource: boolean): Promise<Table> {
  const { name } = source;
  const found = findList(await parse(source, isSource), name, options);
  const pages = isTreeDump(found) ? undefined : joinPages(found.list, name, options);
  const list = pages?.list ?? found.list;
  const page = pages?.unfinished ?? nextPageField({ ...found, list });
  const entries = list.children?.length ?? 0;
  const warning = page
    ? {
        message: `${name} is only ${pages ? "some pages" : "one page"} of a longer list, as its ${quote(page)} shows: it has ${plural(entries, "entry", "entries")}. Fetch every page, and name all the files.`,
        code: "ListIsOnePage",
        values: { file: name, key: page, entries },
      }
    : undefined;
  const table = isTreeDump(found)
    ? treeTable(found)
    : (columnsTable(found, name, options) ?? rowsTable(list, name));
  return { ...table, warning, rereading: isSource ? "source" : table.rereading };
}

async function parse({ name, bytes }: ListSource, isSource: boolean): Promise<Node> {
  const [limit, format] = isSource ? [MAX_SOURCE_BYTES, "source code"] : [MAX_JSON_BYTES, "JSON"];
  if (bytes.length > limit)
    throw new ColdmintError(
      `${name} is larger than ${isSource ? limit / 1e6 : 512} MB, which is the limit for ${format}. Use CSV.`,
      { code: "ListTooLargeToParse", values: { file: name, format, limit } },
    );
  const text = decodeText(bytes);
  const asSource = async (): Promise<Node> => (await import("./parseSource.ts")).parseSource(name, text);
  if (isSource) return asSource();
  try {
    return parseJson(name, text);
  } catch (error) {
    // An array that was copied out of source code may have bare keys, or a semicolon.
    if (bytes.length > MAX_SOURCE_BYTES) throw error;
    return asSource().catch(() => Promise.reject(error));
  }
}

function treeTable({ list, parent }: Found): Table {
  const types = childAt(parent as Node, "leafEncoding")?.children?.map(({ text }) => text ?? "") ?? [];
  const isPlain = types.length === 2 && types[0] === "address" && /^uint/.test(types[1] ?? "");
  const rows = (list.children ?? []).map((item) => ({
    line: item.line,
    cells: childAt(item, "value")?.children?.map(cellOf) ?? ["{…}"],
  }));
  return { ...tableOf(isPlain ? ["address", "quota"] : types, rows), isInBaseUnits: true };
}

/** Reads addresses from one array and their amounts from parallel arrays. Returns undefined if there are no such arrays. */
function columnsTable(
  { list, parent }: Found,
  name: string,
  { quotaColumn, asWeights, nameOption = option }: ReadOptions,
): Table | undefined {
  const items = list.children ?? [];
  if (!list.isArray || items.some((item) => item.children)) return undefined;
  const siblings = (parent?.children ?? []).filter((node) => node !== list);
  const holdsAmounts = (node: Node): boolean =>
    (node.children ?? [node])
      .slice(0, 20)
      .some((one) => (asWeights ? mayBeWeight : mayBeAmount)(cellOf(one)));
  const columns = siblings.filter(
    (node) => node.isArray && node.children?.length === items.length && holdsAmounts(node),
  );
  const isForEach = (key: string): boolean =>
    (namesAnAmount(key) || isUsualName(key, "quota") || (!!asWeights && namesAWeight(key))) &&
    !/total|sum|count|limit/i.test(key);
  const stray = siblings.find(
    (node) => !columns.includes(node) && isForEach(node.key ?? "") && holdsAmounts(node),
  );
  if (stray && quotaColumn !== "none") {
    const { line, key = "", children: { length: count } = [] } = stray;
    const values = { file: name, line, key };
    if (stray.isArray)
      throw new ColdmintError(
        `${name}:${line}: ${quote(key)} has ${plural(count, "value")}, for ${plural(items.length, "address", "addresses")}. Make them match.`,
        { code: "ListArraysDiffer", values: { ...values, count, addresses: items.length } },
      );
    throw new ColdmintError(
      `${name}:${line}: ${quote(key)} may be everyone's quota, or something else. Use ${nameOption("quotaColumn", "none")}, and give the quota with ${nameOption("quota")}.`,
      { code: "ListSharedQuotaUnclear", values, option: "quotaColumn" },
    );
  }
  if (!columns.length) return undefined;
  if (columns.length > MAX_COLUMNS) throw tooManyColumns(name);
  const rows = items.map((item, at) => ({
    line: item.line,
    cells: [item, ...columns.map((column) => column.children?.[at] as Node)].map(cellOf),
  }));
  return tableOf(["address", ...columns.map(({ key }) => key ?? "")], rows);
}

function rowsTable(list: Node, name: string): Table {
  const items = list.children ?? [];
  const isMap = !list.isArray;
  const isObject = (item: Node): boolean => !item.isArray && textOf(item) === undefined;
  const fields = new Set<string>();
  for (const item of items) if (isObject(item)) for (const [field] of fieldsOf(item)) fields.add(field);
  if (fields.size > MAX_COLUMNS) throw tooManyColumns(name);
  const names = [...fields];

  function toRow(item: Node): Row {
    const lead = isMap ? [item.key ?? ""] : [];
    const { line, children } = item;
    if (!names.length) {
      // `true` in a map means listed, and `false` means not.
      const flag =
        isMap && /^(true|false)$/.test(item.text ?? "") ? (item.text === "true" ? "" : "0") : undefined;
      return {
        line,
        cells: [...lead, ...(item.isArray && children ? children.map(cellOf) : [flag ?? cellOf(item)])],
      };
    }
    if (!isObject(item))
      return {
        line,
        cells: [...lead, cellOf(item)],
        fault: NOT_AN_OBJECT,
      };
    const own = fieldsOf(item);
    const values = new Map(own);
    const fault = values.size < own.length ? REPEATED_KEY : undefined;
    return { line, cells: [...lead, ...names.map((field) => values.get(field) ?? "")], fault };
  }

  const hasAmounts = items.some((item) => item.text !== "true");
  const mapHeader = isMap ? [hasAmounts ? "quota" : "listed"] : [];
  const plainHeader = items.some((item) => item.isArray) ? undefined : ["address", ...mapHeader];
  return {
    usualDecimalMark: ".",
    header: names.length ? [...(isMap ? ["address"] : []), ...names] : plainHeader,
    // Moralis returns a row for each token that someone holds.
    duplicates: fields.has("owner_of") && fields.has("token_id") ? "sum" : undefined,
    rereading: items.some((item) => item.children?.some((child) => holdingsIn(child).length))
      ? "nested"
      : undefined,
    forEachRow(visit) {
      for (const item of items) visit(toRow(item));
    },
  };
}

function tableOf(header: string[], rows: Row[]): Table {
  return { usualDecimalMark: ".", header, forEachRow: (visit) => rows.forEach(visit) };
}

/** Returns an object's fields. Those of a nested object are included, with names such as "mint.quantity". */
function fieldsOf({ children = [] }: Node, prefix = ""): Field[] {
  return children.flatMap((child): Field[] => {
    if (!child.isArray && textOf(child) === undefined) return fieldsOf(child, `${prefix}${child.key}.`);
    const held = holdingsIn(child);
    return held.length ? held : [[`${prefix}${child.key}`, cellOf(child)]];
  });
}

/** Adds up an array such as Alchemy's `tokenBalances`, and returns the sum and its token contract as fields. */
function holdingsIn({ isArray, key = "", children = [] }: Node): Field[] {
  const keys = (isArray && children[0]?.children?.map((field) => field.key ?? "")) || [];
  const amount = keys.find((one) => isUsualName(one, "quota"));
  if (!amount) return [];
  const cellsAt = (field: string): string[] => children.map((item) => cellOf(childAt(item, field) ?? item));
  const contracts = new Set(keys.filter(namesAContract).slice(0, 1).flatMap(cellsAt));
  // Under another name they may be payments or stakes, so the name is kept, and the user is asked about it.
  const name = /balances|tokens|nfts|holdings/i.test(key) ? amount : `${key}.${amount}`;
  if (contracts.size > 1) return [[name, "amounts of several tokens"]];
  return [
    [name, sumOf(cellsAt(amount))],
    ...[...contracts].map((contract): Field => ["token contract", contract]),
  ];
}

/** If the cells cannot be added up exactly, the result is text that will be refused as an amount. */
function sumOf(cells: string[]): string {
  const [first = ""] = cells;
  if (cells.length === 1) return first;
  const isHex = /^0x/i.test(first);
  const shape = isHex ? /^0x[0-9a-f]{1,64}$/i : /^\d{1,78}$/;
  if (!cells.every((cell) => shape.test(cell))) return cells.slice(0, 3).join(" + ");
  const sum = cells.reduce((total, cell) => total + BigInt(cell), 0n);
  return isHex ? `0x${sum.toString(16)}` : String(sum);
}

function cellOf(node: Node): string {
  return textOf(node) ?? (node.isArray ? "[…]" : "{…}");
}
