// A World lists neither a holder's tokens nor a wallet's delegators, so only its logs tell where to look.
// What they say may be out of date. It is only ever a clue, which is then put to the chain.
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

/** One file of a site's clues: by address in lower case, who delegated to it and which ids it held. */
export type LogIndexFile = {
  version: number;
  addresses: Record<string, { vaults: Address[]; tokenIds: string[] }>;
};

export const LOG_INDEX_FOLDER = "world";

const storeAbi = parseAbi([
  "event Store_SpliceStaticData(bytes32 indexed tableId, bytes32[] keyTuple, uint48 start, bytes data)",
  "event Store_SetRecord(bytes32 indexed tableId, bytes32[] keyTuple, bytes staticData, bytes32 encodedLengths, bytes dynamicData)",
]);

/** The name of the file that an address is in. */
export function logIndexShardOf(address: Address): string {
  return address.slice(2, 4).toLowerCase();
}

/** The collections that the drop's stages take tokens of, and that are a World's. */
export async function worldCollectionsOf(client: Client, { stages }: Drop): Promise<Address[]> {
  const named = stages.flatMap((stage) => claimsOf(stage).tokenCollection?.(stage) ?? []);
  const collections = [...new Set(named)];
  const systems = await tryReadAll(
    client,
    collections.map((collection) => contractCall(collection, puppetAbi, "systemId", [])),
  );
  return collections.filter((_, at) => systems[at]);
}

/** A World's logs name a delegation's parties only in their data, so no filter can pick one out. */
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

/** Each pair that has ever delegated, and the last known owner of each token. */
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
