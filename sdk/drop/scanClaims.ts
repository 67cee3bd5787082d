import { type Client, encodeEventTopics } from "viem";
import { getBlockNumber } from "viem/actions";
import { scanLogs } from "../chain/scanLogs.ts";
import { dropAbi } from "../generated/abis.ts";
import { type ClaimRecord, readClaims } from "./readClaims.ts";
import type { Drop } from "./types.ts";

/** Every claim from a block on, by its `Claimed` log alone. */
export async function scanClaims(client: Client, drop: Drop, fromBlock: bigint): Promise<ClaimRecord[]> {
  const scan = {
    address: drop.address,
    topics: encodeEventTopics({ abi: dropAbi, eventName: "Claimed" }),
    fromBlock,
    toBlock: await getBlockNumber(client, { cacheTime: 0 }),
  };
  const pages: ClaimRecord[][] = [];
  for await (const { logs } of scanLogs(client, scan)) pages.push(readClaims(drop, logs));
  return pages.flat();
}
