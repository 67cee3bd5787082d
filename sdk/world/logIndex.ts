// A World can list neither a holder's tokens nor a wallet's delegators, so this index is built from its logs. The
// index may be out of date, so every entry is checked on chain before it is used.
import {
  type Address,
  type Client,
  encodeEventTopics,
  erc721Abi,
  getAddress,
  type Hex,
  type Log,
  parseAbi,
  parseEventLogs,
  toEventSelector,
} from "viem";
import { contractCall } from "../chain/call.ts";
import { tryReadAll } from "../chain/readAll.ts";
import type { Drop } from "../drop/types.ts";
import { claimsOf } from "../stages/claims.ts";
import { CONTROLS_TABLE, type Pair } from "./delegations.ts";
import { puppetAbi } from "./tables.ts";

export type LogIndex = { pairs: Pair[]; holdings: { owner: Address; tokenId: bigint }[] };
export type LogFilter = { address: Address; topics: (Hex | Hex[] | null)[] };

/**
 * One file of a site's log index. For each lower-case address, it lists the vaults that delegated to it and the ids
 * that it held.
 */
export type LogIndexFile = {
  version: number;
  addresses: Record<string, { vaults: Address[]; tokenIds: string[] }>;
};

export const LOG_INDEX_FOLDER = "world";

const storeAbi = parseAbi([
  "event Store_SpliceStaticData(bytes32 indexed tableId, bytes32[] keyTuple, uint48 start, bytes data)",
  "event Store_SetRecord(bytes32 indexed tableId, bytes32[] keyTuple, bytes staticData, bytes32 encodedLengths, bytes dynamicData)",
]);

/** The name of the index file that holds an address. */
export function logIndexShardOf(address: Address): string {
  return address.slice(2, 4).toLowerCase();
}

/** The collections that belong to a World, among those whose tokens the drop's stages use. */
export async function worldCollectionsOf(client: Client, { stages }: Drop): Promise<Address[]> {
  const named = stages.flatMap((stage) => claimsOf(stage).tokenCollection?.(stage) ?? []);
  const collections = [...new Set(named)];
  const systems = await tryReadAll(
    client,
    collections.map((collection) => contractCall(collection, puppetAbi, "systemId", [])),
  );
  return collections.filter((_, at) => systems[at]);
}

/** Matches every write to a table. The vault and the delegate are not indexed topics, so a filter cannot select one pair. */
export function delegationFilter(world: Address, table = CONTROLS_TABLE): LogFilter {
  return { address: world, topics: [storeAbi.map((event) => toEventSelector(event)), table] };
}

export function transferFilter(collection: Address, to?: readonly Address[]): LogFilter {
  const args = { to: to && [...to] };
  return { address: collection, topics: encodeEventTopics({ abi: erc721Abi, eventName: "Transfer", args }) };
}

/** The keys of the rows that these logs wrote. */
export function keysIn(logs: Log[]): (readonly Hex[])[] {
  return parseEventLogs({ abi: storeAbi, logs }).map(({ args }) => args.keyTuple);
}

/** Finds each pair that has ever had a delegation, and the last known owner of each token. */
export function indexLogs(logs: Log[]): LogIndex {
  const pairs = new Map<string, Pair>();
  for (const keys of keysIn(logs)) {
    const [vault, delegate] = keys.map((key) => getAddress(`0x${key.slice(-40)}`));
    if (vault && delegate) pairs.set(vault + delegate, { vault, delegate });
  }
  const holdings = new Map<string, LogIndex["holdings"][number]>();
  for (const { address, args } of parseEventLogs({ abi: erc721Abi, eventName: "Transfer", logs }))
    holdings.set(`${address}/${args.tokenId}`, { owner: args.to, tokenId: args.tokenId });
  return { pairs: [...pairs.values()], holdings: [...holdings.values()] };
}
