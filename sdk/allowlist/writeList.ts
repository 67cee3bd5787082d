import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ColdmintError } from "../errors.ts";
import { replaceFile, requireReplaceable } from "../node/disk/atomic.ts";
import type { Reporter } from "../reporter.ts";
import type { FileSink } from "../storage/types.ts";
import { FORMAT_VERSION } from "../stored.ts";
import { csvLine, formatCount } from "../text.ts";
import { withChecksum } from "./checksum.ts";
import type { Entries } from "./EntryTable.ts";
import { type ForeignOptions, type LeafValues, MAX_FOREIGN_ROWS } from "./formats/foreign.ts";
import { loadForeignFormat } from "./formats/loadForeignFormat.ts";
import { type ShardedList, writeShards } from "./formats/sharded.ts";
import type { ReadList } from "./read/readList.ts";
import type { ListProblem } from "./read/types.ts";
import { loadKeccak } from "./tree.ts";
import type { ListIndex } from "./types.ts";

type Units = Pick<ListIndex, "decimals" | "priceDecimals">;

const LIST_FILES = ["index.json", "shards", "tree.json", "values.json"];
const REJECTED_HEADER = ["file", "line", "value", "reason"];

/** Refuses a folder that holds anything but a built list. */
export function requireListFolder(folder: string): void {
  const index = join(folder, "index.json");
  const isList = existsSync(index) && /"totalQuota"/.test(readFileSync(index, "utf8"));
  requireReplaceable(folder, (entry) => isList && LIST_FILES.includes(entry));
  requireReplaceable(join(folder, "shards"), (entry) => /^\d+\.json$/.test(entry));
}

export async function writeShardedList(
  list: ShardedList,
  sink: FileSink,
  units: Units,
  reporter: Reporter,
): Promise<ListIndex> {
  await writeShards(list, sink, reporter);
  return writeIndex(sink, {
    format: "coldmint",
    root: list.root,
    ...totalsOf(list),
    ...units,
    shards: list.starts,
  });
}

export async function writeForeignList(
  list: ReadList,
  sink: FileSink,
  options: ForeignOptions & Units & { format: "openzeppelin" | "merkletreejs" },
  reporter: Reporter,
): Promise<ListIndex> {
  const { table, rows } = list;
  const hasAmounts = options.leaf !== "address";
  if (rows.length > MAX_FOREIGN_ROWS) {
    throw new ColdmintError(
      `--format ${options.format} holds at most ${formatCount(MAX_FOREIGN_ROWS)} entries. Split the list, or use the default format.`,
    );
  }
  if (rows.some((row) => table.price(row) !== 0n))
    reporter.warn("This format's leaves hold no price, so the prices are left out.");
  if (!hasAmounts && rows.some((row) => table.quota(row) !== 1n)) {
    reporter.warn(
      "These leaves hold only the address, so the quotas are left out. --leaf address,uint256 keeps them.",
    );
  }

  const keccak = await loadKeccak();
  const values = Array.from(list.inFileOrder(), (row): LeafValues => {
    const address = withChecksum(keccak, table.address(row));
    return hasAmounts ? [address, String(table.quota(row))] : [address];
  });
  const format = await loadForeignFormat(options.format);
  const tree = await format.build(values, options);
  const totals = hasAmounts ? totalsOf(list) : { entries: rows.length, totalQuota: String(rows.length) };
  await sink.add(format.file, tree.serialize());
  return writeIndex(sink, {
    ...options,
    decimals: hasAmounts ? options.decimals : 0,
    root: tree.root,
    ...totals,
  });
}

export function holdsRejectedRows(file: string): boolean {
  return existsSync(file) && readFileSync(file, "utf8").startsWith(csvLine(REJECTED_HEADER));
}

export function writeRejectedRows(file: string, problems: readonly ListProblem[]): void {
  const rows = problems.map(({ file, line, value, reason }) => [file, line, value, reason]);
  replaceFile(file, [REJECTED_HEADER, ...rows].map(csvLine));
}

export function totalsOf({ table, rows }: Entries): Pick<ListIndex, "entries" | "totalQuota"> {
  let total = 0n;
  for (const row of rows) total += table.quota(row);
  return { entries: rows.length, totalQuota: String(total) };
}

async function writeIndex(sink: FileSink, fields: Omit<ListIndex, "version">): Promise<ListIndex> {
  const index = { version: FORMAT_VERSION, ...fields };
  await sink.add("index.json", JSON.stringify(index));
  return index;
}
