import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Address } from "viem";
import type { Manifest } from "../published/manifest.ts";
import { FORMAT_VERSION } from "../stored.ts";
import { CLUE_FOLDER, type ClueFile, type Clues, clueShardOf } from "./logIndex.ts";

/** Writes the clues into a site, in at most 256 files, and gives what its manifest says of them. */
export function writeClues(
  site: string,
  { pairs, holdings, block }: Clues & { block: bigint },
): Manifest["world"] {
  const shards = new Map<string, ClueFile["addresses"]>();
  function entryOf(address: Address): ClueFile["addresses"][string] {
    const [shard, key] = [shards.get(clueShardOf(address)) ?? {}, address.toLowerCase()];
    shards.set(clueShardOf(address), shard);
    shard[key] ??= { vaults: [], tokenIds: [] };
    return shard[key];
  }
  for (const { vault, delegate } of pairs) entryOf(delegate).vaults.push(vault);
  for (const { owner, tokenId } of holdings) if (BigInt(owner)) entryOf(owner).tokenIds.push(String(tokenId));

  mkdirSync(join(site, CLUE_FOLDER));
  for (const [name, addresses] of shards)
    writeFileSync(
      join(site, CLUE_FOLDER, `${name}.json`),
      JSON.stringify({ version: FORMAT_VERSION, addresses }),
    );
  return { block: String(block), shards: [...shards.keys()].sort() };
}
