import type { Address } from "viem";
import type { Manifest } from "../published/manifest.ts";
import type { FileSink } from "../storage/types.ts";
import { FORMAT_VERSION } from "../stored.ts";
import { LOG_INDEX_FOLDER, type LogIndex, type LogIndexFile, logIndexShardOf } from "./logIndex.ts";

/** Writes the log index into a site, in at most 256 files. Returns the entry that describes them in its manifest. */
export async function writeLogIndex(
  site: FileSink,
  { pairs, holdings, block }: LogIndex & { block: bigint },
): Promise<Manifest["world"]> {
  const shards = new Map<string, LogIndexFile["addresses"]>();
  function entryOf(address: Address): LogIndexFile["addresses"][string] {
    const [shard, key] = [shards.get(logIndexShardOf(address)) ?? {}, address.toLowerCase()];
    shards.set(logIndexShardOf(address), shard);
    shard[key] ??= { vaults: [], tokenIds: [] };
    return shard[key];
  }
  for (const { vault, delegate } of pairs) entryOf(delegate).vaults.push(vault);
  for (const { owner, tokenId } of holdings) if (BigInt(owner)) entryOf(owner).tokenIds.push(String(tokenId));

  for (const [name, addresses] of shards)
    await site.add(
      `${LOG_INDEX_FOLDER}/${name}.json`,
      JSON.stringify({ version: FORMAT_VERSION, addresses }),
    );
  return { block: String(block), shards: [...shards.keys()].sort() };
}
