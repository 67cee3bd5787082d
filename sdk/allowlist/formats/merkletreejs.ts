import keccak256 from "keccak256";
import { MerkleTree } from "merkletreejs";
import type { Hex } from "viem";
import { FORMAT_VERSION } from "../../stored.ts";
import type { ForeignFormat } from "./foreign.ts";

/** The tree that most mint contracts verify: packed leaves hashed once, and sorted pairs. */
export const merkletreejs: ForeignFormat = {
  file: "values.json",
  valuesIn: (content) => (content as { values: unknown[] }).values,

  async build(values, { sortLeaves = false }) {
    const leaves = values.map(([address, amount]) => {
      const packedAmount = amount === undefined ? "" : BigInt(amount).toString(16).padStart(64, "0");
      return keccak256(Buffer.from(address.slice(2) + packedAmount, "hex"));
    });
    const tree = new MerkleTree(leaves, keccak256, { sortPairs: true, sortLeaves });

    return {
      root: tree.getHexRoot() as Hex,
      // Without a position, the library searches all leaves.
      proofAt: (position) =>
        tree.getHexProof(leaves[position] as Buffer, sortLeaves ? undefined : position) as Hex[],
      serialize: () => [JSON.stringify({ version: FORMAT_VERSION, values })],
    };
  },
};
