import { fromHex, toHex } from "../hex.ts";
import { sortRecords } from "../sortRecords.ts";
import { buildTree, createLeafHasher, HASH_SIZE, loadKeccak, nodeAt, nodeOfLeaf, proofOf } from "../tree.ts";
import type { ForeignFormat } from "./foreign.ts";

/** Writes what `StandardMerkleTree.of(values, leaf).dump()` returns, using our faster tree. Tests compare the two. */
export const openzeppelin: ForeignFormat = {
  file: "tree.json",
  valuesIn: (content) => (content as { values: { value: unknown }[] }).values.map(({ value }) => value),

  async build(values, { leaf }) {
    const keccak = await loadKeccak();
    const leafEncoding = leaf.split(",");
    const hashLeaf = createLeafHasher(keccak, leafEncoding.length - 1);
    const hashes = new Uint8Array(values.length * HASH_SIZE);
    for (const [at, [address, amount]] of values.entries()) {
      hashes.set(hashLeaf(fromHex(address), BigInt(amount ?? 0)), at * HASH_SIZE);
    }

    const byHash = sortRecords(hashes, HASH_SIZE, values.length);
    const tree = buildTree(keccak, values.length, (position) => nodeAt(hashes, byHash[position] as number));
    const nodes = new Uint32Array(values.length);
    for (const [position, at] of byHash.entries()) nodes[at] = nodeOfLeaf(position, values.length);

    return {
      root: toHex(nodeAt(tree, 0)),
      proofAt: (position) => proofOf(tree, nodes[position] as number),
      *serialize() {
        yield `{"format":"standard-v1","leafEncoding":${JSON.stringify(leafEncoding)},"tree":[`;
        for (let node = 0; node * HASH_SIZE < tree.length; node++)
          yield `${node ? "," : ""}"${toHex(nodeAt(tree, node))}"`;
        yield '],"values":[';
        for (const [at, value] of values.entries())
          yield `${at ? "," : ""}${JSON.stringify({ value, treeIndex: nodes[at] })}`;
        yield "]}";
      },
    };
  },
};
