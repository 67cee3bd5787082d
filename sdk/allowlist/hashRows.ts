// Computes the same root for a shard's rows as `buildTree`, but a level at a time, so that one call makes many hashes.
import type { Columns } from "./EntryTable.ts";
import type { KeccakEach } from "./keccakEach.ts";
import { ADDRESS_SIZE, HASH_SIZE, writeAmount } from "./tree.ts";

const LEAF_SIZE = 3 * HASH_SIZE;

/** The hasher takes up to `maxRows` at a time. It reuses its buffers, since the first write to new memory is slow. */
export function createRowHasher(keccakEach: KeccakEach, maxRows: number): (rows: Columns) => Uint8Array {
  const encoded = new Uint8Array(maxRows * LEAF_SIZE);
  const tree = new Uint8Array(2 * maxRows * HASH_SIZE);
  const nodes = (first: number, end: number): Uint8Array => tree.subarray(first * HASH_SIZE, end * HASH_SIZE);
  return (rows) => {
    const firstLeaf = rows.quotas.length - 1;
    const leaves = nodes(firstLeaf, 2 * firstLeaf + 1);
    encodeLeaves(rows, new DataView(encoded.fill(0).buffer));
    keccakEach(encoded, LEAF_SIZE, leaves);
    keccakEach(leaves, HASH_SIZE, leaves);

    // Once every node from `end` on is known, so are the children of those from half of it on.
    for (let end = firstLeaf; end > 0; end >>= 1) {
      const first = end >> 1;
      const children = nodes(2 * first + 1, 2 * end + 1);
      sortPairs(children);
      keccakEach(children, 2 * HASH_SIZE, nodes(first, end));
    }
    return tree.slice(0, HASH_SIZE);
  };
}

/** ABI-encodes the rows, in reverse order, since leaves fill a tree from its end. */
function encodeLeaves({ addresses, quotas, prices }: Columns, view: DataView): void {
  const source = new DataView(addresses.buffer, addresses.byteOffset);
  for (let row = 0; row < quotas.length; row++) {
    const start = (quotas.length - 1 - row) * LEAF_SIZE;
    for (let at = 0; at < ADDRESS_SIZE; at += 4)
      view.setInt32(start + HASH_SIZE - ADDRESS_SIZE + at, source.getInt32(row * ADDRESS_SIZE + at));
    writeAmount(view, start + HASH_SIZE, quotas[row] as bigint);
    writeAmount(view, start + 2 * HASH_SIZE, prices[row] as bigint);
  }
}

/** Puts the smaller of each two nodes first. */
function sortPairs({ buffer, byteOffset, length }: Uint8Array): void {
  const view = new DataView(buffer, byteOffset, length);
  for (let left = 0; left < length; left += 2 * HASH_SIZE) {
    const right = left + HASH_SIZE;
    let same = 0;
    while (same < HASH_SIZE - 4 && view.getUint32(left + same) === view.getUint32(right + same)) same += 4;
    if (view.getUint32(left + same) <= view.getUint32(right + same)) continue;
    for (let at = 0; at < HASH_SIZE; at += 4) {
      const word = view.getInt32(left + at);
      view.setInt32(left + at, view.getInt32(right + at));
      view.setInt32(right + at, word);
    }
  }
}
