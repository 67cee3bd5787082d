import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { numbered, read } from "../../e2e/fixtures/lists/reading.ts";
import { scratchFolder } from "../../e2e/support/command.ts";
import { ColdmintError } from "../errors.ts";
import { disk } from "../node/disk/disk.ts";
import { silent } from "../reporter.ts";
import { filesIn, readBuiltList } from "./builtList.ts";
import { hashSharded } from "./formats/sharded.ts";
import { openAllowlist } from "./openAllowlist.ts";
import type { ListFiles } from "./types.ts";
import { writeForeignList, writeShardedList } from "./writeList.ts";

const UNITS = { decimals: 0, priceDecimals: 18 };
const HASH = `0x${"1".repeat(64)}`;
const ADDRESSES = numbered(2048);
const scratch = scratchFolder();
const at = (...names: string[]) => join(scratch.path, ...names);

beforeAll(async () => {
  const { list } = await read(ADDRESSES.join("\n"));
  await disk.writeFolder(at("coldmint"), async (sink) =>
    writeShardedList(await hashSharded(list, silent), sink, UNITS, silent),
  );
  const few = (await read(ADDRESSES.slice(0, 5).join("\n"))).list;
  for (const format of ["openzeppelin", "merkletreejs"] as const)
    await disk.writeFolder(at(format), async (sink) =>
      writeForeignList(few, sink, { format, leaf: "address,uint256", ...UNITS }, silent),
    );
});
afterAll(scratch.remove);

// biome-ignore lint/suspicious/noExplicitAny: the edits break the files' types on purpose
type Edit = (content: any) => unknown;

function edited(format: string, file: string, edit: Edit): ListFiles {
  const content = JSON.parse(readFileSync(at(format, file), "utf8"));
  edit(content);
  return async (path) =>
    path === file ? JSON.stringify(content) : filesIn({ storage: disk, folder: at(format) })(path);
}
const set =
  (fields: object): Edit =>
  (content) =>
    Object.assign(content, fields);

test.each<[string, Edit]>([
  ["a quota", ({ rows }) => rows.splice(0, 1, rows[0].replace(",1,", ",2,"))],
  ["a dropped row", ({ rows }) => rows.pop()],
  ["two swapped neighbours", ({ rows }) => rows.splice(0, 2, rows[1], rows[0])],
  ["the path", set({ path: [HASH] })],
  ["no rows", set({ rows: null })],
  [
    "another shard's content",
    (shard) => set(JSON.parse(readFileSync(at("coldmint/shards/0.json"), "utf8")))(shard),
  ],
])("a shard with %s is named by a check, and fails a look-up", async (_, edit) => {
  const files = edited("coldmint", "shards/1.json", edit);
  await expect(readBuiltList(files)).rejects.toThrow(/^shards\/1.json [^\n]*$/);
  await expect((await openAllowlist(files)).find(ADDRESSES[2000])).rejects.toThrow("shards/1.json");
});

test.each<[string, string, Edit]>([
  ["coldmint", "index.json", set({ root: HASH })],
  ["coldmint", "index.json", set({ entries: 5 })],
  ["coldmint", "index.json", set({ totalQuota: "5" })],
  ["coldmint", "index.json", set({ totalQuota: "many" })],
  ["coldmint", "index.json", set({ decimals: null })],
  ["coldmint", "index.json", set({ shards: "0x" })],
  ["coldmint", "index.json", set({ version: 2 })],
  ["coldmint", "index.json", ({ shards }) => shards.pop()],
  ["coldmint", "index.json", ({ shards }) => shards.push("0xf")],
  ["coldmint", "index.json", ({ shards }) => shards.splice(1, 1, ADDRESSES[1500])],
  ["openzeppelin", "tree.json", ({ tree }) => tree.splice(2, 1, HASH)],
  ["openzeppelin", "tree.json", ({ values }) => values.pop()],
  ["openzeppelin", "index.json", set({ leaf: "address" })],
  ["merkletreejs", "values.json", ({ values }) => values[0].splice(1, 1, "2")],
  ["merkletreejs", "index.json", set({ sortLeaves: true })],
])("a check finds change %# in %s's %s", async (format, file, edit) => {
  await expect(readBuiltList(edited(format, file, edit))).rejects.toThrow(ColdmintError);
});

test("a list is small on disk, and a look-up reads two files", async () => {
  const paths = ["index.json", ...readdirSync(at("coldmint/shards")).map((name) => `shards/${name}`)];
  const bytes = paths.reduce((total, path) => total + readFileSync(at("coldmint", path)).length, 0);
  expect(bytes / ADDRESSES.length).toBeLessThan(100);
  const asked: string[] = [];
  const list = await openAllowlist((path) => {
    asked.push(path);
    return filesIn({ storage: disk, folder: at("coldmint") })(path);
  });
  await list.find(ADDRESSES[0]);
  expect(asked).toEqual(["index.json", "shards/0.json"]);
});
