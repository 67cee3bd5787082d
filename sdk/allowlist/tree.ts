// OpenZeppelin's Merkle tree. It uses flat buffers and one reused hasher, which is what makes large lists fast.

import type { Hex } from "viem";
import { fromHex, toHex } from "./hex.ts";
import type { Keccak } from "./keccak.ts";

export { type Keccak, loadKeccak } from "./keccak.ts";

export const HASH_SIZE = 32;
export const ADDRESS_SIZE = 20;

/** Hashes an address and its amounts as `StandardMerkleTree` does: ABI-encoded, then hashed twice. */
export function createLeafHasher(
  keccak: Keccak,
  amountCount: number,
): (address: Uint8Array, quota?: bigint, price?: bigint) => Uint8Array {
  const encoded = new Uint8Array(HASH_SIZE * (1 + amountCount));
  const view = new DataView(encoded.buffer);
  return (address, quota = 0n, price = 0n) => {
    encoded.fill(0).set(address, HASH_SIZE - ADDRESS_SIZE);
    for (let word = 1; word <= amountCount; word++)
      writeAmount(view, word * HASH_SIZE, word > 1 ? price : quota);
    return keccak(keccak(encoded));
  };
}

/** Writes a uint256 into 32 bytes that are already zero. */
export function writeAmount(view: DataView, start: number, amount: bigint): void {
  // Most amounts are small, and plain numbers are much faster.
  if (amount <= 0xffff_ffffn) view.setUint32(start + 28, Number(amount));
  else for (let at = 24; at >= 0 && amount; at -= 8, amount >>= 64n) view.setBigUint64(start + at, amount);
}

/** All nodes of a tree, root first. Node `i` has the children `2i + 1` and `2i + 2`. */
export type Tree = Uint8Array;

/** Returns the node that holds a leaf. Leaves fill the tree from its end. */
export function nodeOfLeaf(leaf: number, leafCount: number): number {
  return 2 * leafCount - 2 - leaf;
}

export function buildTree(keccak: Keccak, leafCount: number, leafAt: (leaf: number) => Uint8Array): Tree {
  const tree = new Uint8Array((2 * leafCount - 1) * HASH_SIZE);
  for (let leaf = 0; leaf < leafCount; leaf++)
    tree.set(leafAt(leaf), nodeOfLeaf(leaf, leafCount) * HASH_SIZE);
  for (let node = leafCount - 2; node >= 0; node--) {
    tree.set(hashPair(keccak, tree, (2 * node + 1) * HASH_SIZE), node * HASH_SIZE);
  }
  return tree;
}

export function nodeAt(tree: Tree, node: number): Uint8Array {
  return tree.subarray(node * HASH_SIZE, (node + 1) * HASH_SIZE);
}

/** The siblings on the way from a node up to the root. */
function siblingsOf(node: number): number[] {
  const siblings: number[] = [];
  for (let at = node; at > 0; at = (at - 1) >> 1) siblings.push(at % 2 ? at + 1 : at - 1);
  return siblings;
}

export function proofOf(tree: Tree, node: number): Hex[] {
  return siblingsOf(node).map((sibling) => toHex(nodeAt(tree, sibling)));
}

/** Computes the root from a node and its proof. */
export function rootOf(keccak: Keccak, node: Uint8Array, proof: readonly Hex[]): Hex {
  const nodes = new Uint8Array(2 * HASH_SIZE);
  nodes.set(node);
  for (const sibling of proof) {
    nodes.set(fromHex(sibling), HASH_SIZE);
    nodes.set(hashPair(keccak, nodes, 0));
  }
  return toHex(nodeAt(nodes, 0));
}

const pair = new Uint8Array(2 * HASH_SIZE);

/** Hashes the two neighbouring nodes at an offset, the smaller one first. */
export function hashPair(keccak: Keccak, nodes: Uint8Array, left: number): Uint8Array {
  const right = left + HASH_SIZE;
  let same = 0;
  while (same < HASH_SIZE - 1 && nodes[left + same] === nodes[right + same]) same++;
  const leftTo = (nodes[left + same] as number) < (nodes[right + same] as number) ? 0 : HASH_SIZE;
  // A loop is faster than making views to copy from.
  for (let at = 0; at < HASH_SIZE; at++) {
    pair[leftTo + at] = nodes[left + at] as number;
    pair[HASH_SIZE - leftTo + at] = nodes[right + at] as number;
  }
  return keccak(pair);
}
