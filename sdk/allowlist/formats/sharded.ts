import type { Hex } from "viem";
import type { Reporter } from "../../reporter.ts";
import type { FileSink } from "../../storage/types.ts";
import { FORMAT_VERSION } from "../../stored.ts";
import type { Columns, Entries } from "../EntryTable.ts";
import { createRowHasher } from "../hashRows.ts";
import { toHex, toHexDigits } from "../hex.ts";
import { loadKeccakEach } from "../keccakEach.ts";
import { layOutShards, SHARD_ROWS, type Shard, type ShardLayout, shardFile, startOf } from "../shards.ts";
import { buildTree, loadKeccak, nodeAt, nodeOfLeaf, proofOf, type Tree } from "../tree.ts";

/** A list in the default format, hashed but not yet written. Only the tree above the shards is kept. */
export type ShardedList = Entries & { root: Hex; starts: string[]; layouts: ShardLayout[]; top: Tree };

export async function hashSharded(
  entries: Entries,
  reporter: Reporter,
  shardRows = SHARD_ROWS,
): Promise<ShardedList> {
  const { table, rows } = entries;
  const keccak = await loadKeccak();
  const hashRows = createRowHasher(await loadKeccakEach(), shardRows);
  const layouts = layOutShards(rows.length, shardRows);

  const shardRoots: Uint8Array[] = [];
  for (const [at, layout] of layouts.entries()) {
    shardRoots[layout.subtree] = hashRows(rowsOf(entries, layout));
    reporter.progress("Hashing", at + 1, layouts.length);
  }
  const top = buildTree(keccak, layouts.length, (subtree) => shardRoots[subtree] as Uint8Array);
  const starts = layouts.map((layout) => distinctPrefix(entries, startOf(layout)));
  return { table, rows, root: toHex(nodeAt(top, 0)), starts, layouts, top };
}

export async function writeShards(list: ShardedList, sink: FileSink, reporter: Reporter): Promise<void> {
  const { layouts, top } = list;
  for (const [at, layout] of layouts.entries()) {
    const path = proofOf(top, nodeOfLeaf(layout.subtree, layouts.length));
    await sink.add(shardFile(at), shardJson(path, rowsOf(list, layout)));
    reporter.progress("Writing", at + 1, layouts.length);
  }
}

function rowsOf({ table, rows }: Entries, { ranges }: ShardLayout): Columns {
  const selected = new Uint32Array(ranges.reduce((count, { first, end }) => count + end - first, 0));
  let filled = 0;
  for (const { first, end } of ranges) {
    selected.set(rows.subarray(first, end), filled);
    filled += end - first;
  }
  return table.gather(selected);
}

/** Serializes a `Shard`. Its rows need no escaping, and `JSON.stringify` would spend a third of the time checking that. */
function shardJson(path: Shard["path"], { addresses, quotas, prices }: Columns): string {
  const digits = toHexDigits(addresses);
  let rows = "";
  for (let row = 0; row < quotas.length; row++)
    rows += `${row ? ',"0x' : '"0x'}${digits.slice(40 * row, 40 * (row + 1))},${quotas[row]},${prices[row]}"`;
  return `{"version":${FORMAT_VERSION},"path":${JSON.stringify(path)},"rows":[${rows}]}`;
}

/** The shortest prefix of an address that sorts after the address before it. */
function distinctPrefix({ table, rows }: Entries, position: number): string {
  if (position === 0) return "0x";
  const [before, address] = [position - 1, position].map((at) => table.address(rows[at] as number)) as [
    string,
    string,
  ];
  let length = 3;
  while (before.startsWith(address.slice(0, length))) length++;
  return address.slice(0, length);
}
