import type { Hex } from "viem";
import { FORMAT_VERSION } from "../../stored.ts";
import { fromHex, toHex } from "../hex.ts";
import { sortRecords } from "../sortRecords.ts";
import { HASH_SIZE, hashPair, type Keccak, loadKeccak, nodeAt } from "../tree.ts";
import type { ForeignFormat } from "./foreign.ts";

/**
 * The tree that most mint contracts verify: `new MerkleTree(leaves, keccak256, { sortPairs: true })`, with packed
 * leaves that are hashed once. That library needs Node, so the tree is built here, and tests compare the two.
 */
export const merkletreejs: ForeignFormat = {
  file: "values.json",
  valuesIn: (content) => (content as { values: unknown[] }).values,

  async build(values, { sortLeaves = false }) {
    const keccak = await loadKeccak();
    const hashes = new Uint8Array(values.length * HASH_SIZE);
    for (const [at, [address, amount]] of values.entries()) {
      const packedAmount = amount === undefined ? "" : BigInt(amount).toString(16).padStart(64, "0");
      hashes.set(keccak(fromHex(address + packedAmount)), at * HASH_SIZE);
    }
    const order = sortLeaves
      ? sortRecords(hashes, HASH_SIZE, values.length)
      : Uint32Array.from(values.keys());
    const leaves = new Uint8Array(hashes.length);
    for (const [leaf, at] of order.entries()) leaves.set(nodeAt(hashes, at), leaf * HASH_SIZE);

    const levels: Uint8Array[] = [];
    let top: Uint8Array = leaves;
    for (; top.length > HASH_SIZE; top = parentsOf(keccak, top)) levels.push(top);
    return {
      root: toHex(top),
      proofAt: (position) => proofOf(levels, order.indexOf(position)),
      serialize: () => [JSON.stringify({ version: FORMAT_VERSION, values })],
    };
  },
};

/** Hashes a level's nodes in pairs. A last node without a sibling moves up unchanged. */
function parentsOf(keccak: Keccak, level: Uint8Array): Uint8Array {
  const count = level.length / HASH_SIZE;
  const parents = new Uint8Array(Math.ceil(count / 2) * HASH_SIZE);
  for (let left = 0; left < count; left += 2) {
    const parent = left + 1 < count ? hashPair(keccak, level, left * HASH_SIZE) : nodeAt(level, left);
    parents.set(parent, (left / 2) * HASH_SIZE);
  }
  return parents;
}

function proofOf(levels: Uint8Array[], leaf: number): Hex[] {
  const siblings = levels.map((level, height) => nodeAt(level, (leaf >> height) ^ 1));
  return siblings.filter((sibling) => sibling.length).map(toHex);
}
