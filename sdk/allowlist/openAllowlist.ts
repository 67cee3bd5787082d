import type { Address, Hex } from "viem";
import { ColdmintError } from "../errors.ts";
import { parseStored } from "../stored.ts";
import { quote } from "../text.ts";
import { option } from "../wording.ts";
import { withChecksum } from "./checksum.ts";
import { fromHex } from "./hex.ts";
import { type Shard, shardFile, shardOf } from "./shards.ts";
import {
  buildTree,
  createLeafHasher,
  loadKeccak,
  nodeAt,
  nodeOfLeaf,
  proofOf,
  rootOf,
  type Tree,
} from "./tree.ts";
import type { AllowlistEntry, AllowlistProof, ListFiles, ListIndex } from "./types.ts";

/** A built list in the default format. */
export type Allowlist = {
  root: Hex;
  entries: number;
  /** The sum of the quotas, as the list's index states it. */
  totalQuota?: bigint;
  /** An address's entry and proof, or undefined if it is not listed. A look-up that fails throws. */
  find(address: Address): Promise<AllowlistProof | undefined>;
};

/** The list's files are not where they were looked for. On a site, this means that the chain has a newer list. */
export class ListMissingError extends ColdmintError {
  override name = "ListMissingError";
}

type CheckedShard = { entries: AllowlistEntry[]; tree: Tree; path: Hex[] };

export const REBUILD = "Build the list again.";
const ROW = /^0x[0-9a-f]{40},(0|[1-9]\d{0,77}),(0|[1-9]\d{0,77})$/;

/** Opens a built list from the URL of its folder, or through a function that reads its files. */
export async function openAllowlist(source: string | URL | ListFiles): Promise<Allowlist> {
  const files = typeof source === "function" ? withMissingFileErrors(source) : filesAt(source);
  const index = await readIndex(files);
  const starts = index.shards;
  if (index.format !== "coldmint" || !starts?.length) {
    throw new ColdmintError(
      `This list was built for another contract. Build it without ${option("format")}.`,
      { code: "ListForOtherContract", option: "format" },
    );
  }
  const shards = new Map<number, Promise<CheckedShard>>();

  function load(shard: number): Promise<CheckedShard> {
    const loading = shards.get(shard) ?? readShard(files, index, shard);
    shards.set(shard, loading);
    loading.catch(() => shards.delete(shard));
    return loading;
  }

  return {
    root: index.root,
    entries: index.entries,
    totalQuota: /^\d+$/.test(index.totalQuota ?? "") ? BigInt(index.totalQuota as string) : undefined,
    async find(address) {
      const wanted = address.toLowerCase();
      const { entries, tree, path } = await load(shardOf(starts, wanted));
      const leaf = entries.findIndex((entry) => entry.address === wanted);
      const entry = entries[leaf];
      if (!entry) return undefined;
      const proof = [...proofOf(tree, nodeOfLeaf(leaf, entries.length)), ...path];
      return { ...entry, address: withChecksum(await loadKeccak(), wanted), proof };
    },
  };
}

function withMissingFileErrors(files: ListFiles): ListFiles {
  return async (path) => {
    try {
      return await files(path);
    } catch (cause) {
      if (Object(cause).code !== "ENOENT") throw cause;
      throw new ListMissingError(
        `The list's ${path} is not there. Check that the folder is the one that the list was built into.`,
        { code: "ListFileNotThere", values: { path }, cause },
      );
    }
  };
}

export async function readIndex(files: ListFiles): Promise<ListIndex> {
  const index = parseStored<ListIndex>(await files("index.json"), "The list's index.json", REBUILD);
  const isWellFormed =
    /^0x[0-9a-f]{64}$/.test(index.root) &&
    index.entries > 0 &&
    /^\d+$/.test(index.totalQuota) &&
    [index.decimals, index.priceDecimals].every((count) => Number.isInteger(count) && count >= 0) &&
    Array.isArray(index.shards ?? []);
  if (!isWellFormed)
    throw new ColdmintError(`The list's index.json is damaged. ${REBUILD}`, { code: "ListIndexDamaged" });
  return index;
}

/** Reads a shard and verifies it against the root, so that a changed file is never mistaken for "not listed". */
export async function readShard(files: ListFiles, index: ListIndex, shard: number): Promise<CheckedShard> {
  const { root, shards: starts = [] } = index;
  const name = shardFile(shard);
  const { rows, path } = parseStored<Shard>(await files(name), name, REBUILD);
  const changed = new ColdmintError(
    `${name} has changed: its rows do not lead to the root ${root}. ${REBUILD}`,
    { code: "ListFileChanged", values: { file: name, root } },
  );
  const isWellFormed =
    Array.isArray(rows) &&
    rows.length > 0 &&
    // Pairs are sorted for hashing, so two neighbours could trade places without changing the root.
    rows.every((row, at) => ROW.test(row) && row > (rows[at - 1] ?? "")) &&
    Array.isArray(path) &&
    path.every((node) => /^0x[0-9a-f]{64}$/.test(node));
  if (!isWellFormed) throw changed;

  const entries = rows.map((row): AllowlistEntry => {
    const [address, quota, price] = row.split(",") as [Address, string, string];
    return { address, quota: BigInt(quota), price: BigInt(price) };
  });
  if (entries.some(({ quota, price }) => (quota | price) >> 256n)) throw changed;

  const keccak = await loadKeccak();
  const hashLeaf = createLeafHasher(keccak, 2);
  const tree = buildTree(keccak, entries.length, (leaf) => {
    const { address, quota, price } = entries[leaf] as AllowlistEntry;
    return hashLeaf(fromHex(address), quota, price);
  });
  if (rootOf(keccak, nodeAt(tree, 0), path) !== root) throw changed;
  // A valid shard under another shard's name would hide its rows from look-ups.
  if (shardOf(starts, entries.at(-1)?.address ?? "") !== shard)
    throw new ColdmintError(`${name} does not hold the rows that index.json says. ${REBUILD}`, {
      code: "ListShardMisplaced",
      values: { file: name },
    });
  return { entries, tree, path };
}

/** Reads a list's files from a web server. */
export function filesAt(folder: string | URL): ListFiles {
  return async (path) => {
    const url = `${String(folder).replace(/\/$/, "")}/${path}`;
    // A relative URL only works in a page, which has a base URL.
    if (!/^https?:/i.test(url) && !("document" in globalThis))
      throw new ListMissingError(
        `There is no list at ${quote(String(folder))}, which is not an http(s) URL. For a folder on disk, pass a function that reads its files.`,
        { code: "ListUrlInvalid" },
      );
    const response = await fetch(url, { signal: AbortSignal.timeout(30_000) }).catch((cause: unknown) => {
      throw new ColdmintError("The list could not be downloaded. Check the connection and try again.", {
        code: "ListDownloadFailed",
        cause,
      });
    });
    if (!response.ok && ![403, 404, 410].includes(response.status)) {
      throw new ColdmintError(`The list could not be downloaded (HTTP ${response.status}). Try again.`, {
        code: "ListDownloadRefused",
        values: { status: response.status },
      });
    }
    const text = await response.text();
    // Some hosts answer for a missing file with their front page.
    if (!response.ok || text.trimStart().startsWith("<"))
      throw new ListMissingError(
        `The list's ${path} is not published. Check the list's URL, which should end in its root.`,
        { code: "ListFileNotPublished", values: { path } },
      );
    return text;
  };
}
