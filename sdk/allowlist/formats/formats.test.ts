import { readFileSync } from "node:fs";
import { join } from "node:path";
import { StandardMerkleTree } from "@openzeppelin/merkle-tree";
import fc from "fast-check";
import keccak256 from "keccak256";
import { MerkleTree } from "merkletreejs";
import { type Address, encodePacked, getAddress, type Hex, toHex } from "viem";
import { afterAll, expect, test } from "vitest";
import { read } from "../../../e2e/fixtures/lists/reading.ts";
import { startChain } from "../../../e2e/support/chain.ts";
import { scratchFolder } from "../../../e2e/support/command.ts";
import { MAX_UINT256 } from "../../amounts.ts";
import { disk } from "../../node/disk/disk.ts";
import { silent } from "../../reporter.ts";
import { checkList, filesIn, findProof } from "../builtList.ts";
import { openAllowlist } from "../openAllowlist.ts";
import { SHARD_ROWS } from "../shards.ts";
import type { LeafShape } from "../types.ts";
import { writeForeignList, writeShardedList } from "../writeList.ts";
import { hashSharded } from "./sharded.ts";

type Row = [address: Address, quota: bigint, price: bigint];

const SEED = 20_270_105;
const UNITS = { decimals: 0, priceDecimals: 0 };
const scratch = scratchFolder();
const out = join(scratch.path, "list");
const files = filesIn({ storage: disk, folder: out });
afterAll(scratch.remove);

/** Spread out, in sequence, and in clusters that share a long prefix. */
const addresses = fc.constantFrom(
  fc.uint8Array({ minLength: 20, maxLength: 20 }).map((bytes) => BigInt(toHex(bytes)) || 1n),
  fc.bigInt(1n, 9000n),
  fc.tuple(fc.bigInt(0n, 3n), fc.bigInt(1n, 9000n)).map(([cluster, low]) => (cluster << 158n) + low),
);
const amount = fc.oneof(fc.bigInt(1n, 3n), fc.bigInt(1n, MAX_UINT256));

function lists(minLength: number, maxLength = minLength): fc.Arbitrary<Row[]> {
  return addresses.chain((address) =>
    fc.uniqueArray(
      fc.tuple(
        fc.noBias(address).map((value) => toHex(value, { size: 20 })),
        amount,
        amount.map((value) => value - 1n),
      ),
      { minLength, maxLength, size: "max", selector: ([key]) => key },
    ),
  );
}

async function listOf(rows: Row[]) {
  return (await read(`address,quota,price\n${rows.join("\n")}`, UNITS)).list;
}

async function expectOpenZeppelinsTree(rows: Row[], shardRows?: number): Promise<void> {
  await disk.writeFolder(out, async (sink) =>
    writeShardedList(await hashSharded(await listOf(rows), silent, shardRows), sink, UNITS, silent),
  );
  const sorted = rows.toSorted(([a], [b]) => (a < b ? -1 : 1));
  const tree = StandardMerkleTree.of(sorted, ["address", "uint256", "uint256"], { sortLeaves: false });
  const list = await openAllowlist(files);
  expect(list.root).toBe(tree.root);

  // The library's getProof hashes every proof again, which is too slow for thousands of rows.
  const { tree: nodes, values } = tree.dump();
  for (const { value, treeIndex } of values) {
    const proof: string[] = [];
    for (let node = treeIndex; node > 0; node = (node - 1) >> 1)
      proof.push(nodes[node % 2 ? node + 1 : node - 1]);
    const found = await list.find(value[0]);
    expect([found?.quota, found?.price, found?.proof].join()).toBe([value[1], value[2], proof].join());
  }
  expect(tree.verify(sorted[0], (await list.find(sorted[0][0]))?.proof ?? [])).toBe(true);
  for (const digit of "07f") expect(await list.find(`0x${digit.repeat(40)}`)).toBeUndefined();
}

const runs = (numRuns: number, seed = SEED) => ({ seed, numRuns, endOnFailure: true });

test("the default format is OpenZeppelin's tree at every size up to many small shards", async () => {
  for (let size = 1; size <= 40; size++) {
    const property = fc.asyncProperty(lists(size), fc.constantFrom(2, 4, 8), expectOpenZeppelinsTree);
    await fc.assert(property, runs(2, SEED + size));
  }
});

test.each([SHARD_ROWS, SHARD_ROWS + 1, 2 * SHARD_ROWS - 1, 3 * SHARD_ROWS + 77])(
  "the default format is OpenZeppelin's tree at %i rows",
  async (size) => {
    await fc.assert(fc.asyncProperty(lists(size), expectOpenZeppelinsTree), runs(1, SEED + size));
    expect((await checkList(files)).problems).toEqual([]);
  },
);

const leaves = fc.constantFrom<LeafShape>("address", "address,uint256");
const valuesOf = (rows: Row[], leaf: LeafShape) =>
  rows.map(([address, quota]) =>
    leaf === "address" ? [getAddress(address)] : [getAddress(address), `${quota}`],
  );
const proofFor = async (address: Address) => (await findProof(files, address)).found?.proof;

test("the openzeppelin format is that library's dump", async () => {
  const property = fc.asyncProperty(lists(1, 20), leaves, async (rows, leaf) => {
    const options = { format: "openzeppelin", leaf, ...UNITS } as const;
    const { root } = await disk.writeFolder(out, async (sink) =>
      writeForeignList(await listOf(rows), sink, options, silent),
    );
    const tree = StandardMerkleTree.of(valuesOf(rows, leaf), leaf.split(","));
    const written = JSON.parse(readFileSync(join(out, "tree.json"), "utf8"));
    expect(written).toEqual(tree.dump());
    expect(StandardMerkleTree.load(written).root).toBe(root);
    for (const [at, [address]] of rows.entries()) expect(await proofFor(address)).toEqual(tree.getProof(at));
  });
  await fc.assert(property, runs(20));
});

test("the merkletreejs format is that library's tree", async () => {
  const property = fc.asyncProperty(lists(1, 20), leaves, fc.boolean(), async (rows, leaf, sortLeaves) => {
    const options = { format: "merkletreejs", leaf, sortLeaves, ...UNITS } as const;
    const { root } = await disk.writeFolder(out, async (sink) =>
      writeForeignList(await listOf(rows), sink, options, silent),
    );
    const hashes = valuesOf(rows, leaf).map((values) => keccak256(encodePacked(leaf.split(","), values)));
    const tree = new MerkleTree(hashes, keccak256, { sortPairs: true, sortLeaves });
    expect(root).toBe(tree.getHexRoot());
    for (const [at, [address]] of rows.entries())
      expect(await proofFor(address)).toEqual(tree.getHexProof(hashes[at]));
  });
  await fc.assert(property, runs(20));
});

test("OpenZeppelin's MerkleProof accepts the proofs of both formats on chain", async ({ onTestFinished }) => {
  const chain = await startChain();
  onTestFinished(chain.stop);
  const verifier = await chain.deploy("ProofVerifier");
  const kinds = [
    { format: "openzeppelin" },
    { format: "merkletreejs" },
    { format: "merkletreejs", sortLeaves: true },
  ] as const;
  for (const rows of [1, 5].flatMap((size) => fc.sample(lists(size), runs(1))))
    for (const kind of kinds)
      for (const leaf of ["address", "address,uint256"] as const) {
        const { root } = await disk.writeFolder(out, async (sink) =>
          writeForeignList(await listOf(rows), sink, { ...kind, leaf, ...UNITS }, silent),
        );
        const verify = async (who: Address, amount: bigint, proof?: Hex[]) =>
          verifier.read(kind.format, [proof ?? (await proofFor(who)), root, who, amount]);
        for (const [who, quota] of rows)
          expect(await verify(who, leaf === "address" ? 0n : quota)).toBe(true);
        expect(await verify(verifier.address, 0n, await proofFor(rows[0][0]))).toBe(false);
      }
});
