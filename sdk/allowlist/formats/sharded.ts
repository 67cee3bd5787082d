import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Hex } from "viem";
import type { Reporter } from "../../reporter.ts";
import { FORMAT_VERSION } from "../../stored.ts";
import type { Entries } from "../EntryTable.ts";
import { layOutShards, type Shard, type ShardLayout, shardFile, startOf } from "../shards.ts";
import {
  buildTree,
  createLeafHasher,
  loadKeccak,
  nodeAt,
  nodeOfLeaf,
  proofOf,
  type Tree,
  toHex,
} from "../tree.ts";

/** A list in the default format, hashed but not yet written. Only the tree above the shards is kept. */
export type ShardedList = Entries & { root: Hex; starts: string[]; layouts: ShardLayout[]; top: Tree };

export async function hashSharded(
  entries: Entries,
  reporter: Reporter,
  shardRows?: number,
): Promise<ShardedList> {
  const { table, rows } = entries;
  const keccak = await loadKeccak();
  const hashLeaf = createLeafHasher(keccak, 2);
  const layouts = layOutShards(rows.length, shardRows);

  const shardRoots: Uint8Array[] = [];
  for (const [at, layout] of layouts.entries()) {
    const held = rowsOf(entries, layout);
    const tree = buildTree(keccak, held.length, (leaf) => {
      const row = held[leaf] as number;
      return hashLeaf(table.addressBytes(row), table.quota(row), table.price(row));
    });
    shardRoots[layout.subtree] = nodeAt(tree, 0).slice();
    reporter.progress("Hashing", at + 1, layouts.length);
  }
  const top = buildTree(keccak, layouts.length, (subtree) => shardRoots[subtree] as Uint8Array);
  const starts = layouts.map((layout) => distinctPrefix(entries, startOf(layout)));
  return { table, rows, root: toHex(nodeAt(top, 0)), starts, layouts, top };
}

export function writeShards(list: ShardedList, folder: string, reporter: Reporter): void {
  const { table, layouts, top } = list;
  mkdirSync(join(folder, "shards"));
  for (const [at, layout] of layouts.entries()) {
    const shard: Shard = {
      version: FORMAT_VERSION,
      path: proofOf(top, nodeOfLeaf(layout.subtree, layouts.length)),
      rows: rowsOf(list, layout).map(
        (row) => `${table.address(row)},${table.quota(row)},${table.price(row)}`,
      ),
    };
    writeFileSync(join(folder, shardFile(at)), JSON.stringify(shard));
    reporter.progress("Writing", at + 1, layouts.length);
  }
}

function rowsOf({ rows }: Entries, { ranges }: ShardLayout): number[] {
  const held: number[] = [];
  for (const { first, end } of ranges) for (let at = first; at < end; at++) held.push(rows[at] as number);
  return held;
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
