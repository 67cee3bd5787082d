import { type Address, formatLog, toHex } from "viem";
import type { Drop, DropWorld } from "../../sdk/drop/types.ts";
import { getWorldDelegations, type WorldDelegation } from "../../sdk/world/delegations.ts";
import {
  delegationFilter,
  indexLogs,
  LOG_INDEX_FOLDER,
  type LogFilter,
  type LogIndex,
  type LogIndexFile,
  logIndexShardOf,
  transferFilter,
  worldCollectionsOf,
} from "../../sdk/world/logIndex.ts";
import type { Site } from "../site.ts";

/** Anyone can delegate or send tokens to anyone, and checking each candidate costs a read, so their number is limited. */
const MAX_CANDIDATES = 1000;

export async function delegationsTo(
  site: Site,
  drop: Drop,
  addresses: Address[],
  isRecent: boolean,
): Promise<WorldDelegation[]> {
  const world = drop.world as DropWorld;
  const { pairs } = await (isRecent
    ? recent(site, [delegationFilter(world.address)])
    : published(site, addresses));
  const incoming = pairs.filter(({ delegate }) => addresses.includes(delegate));
  return getWorldDelegations(site.client, drop, incoming.slice(0, MAX_CANDIDATES));
}

export async function tokenIdsOf(
  site: Site,
  drop: Drop,
  owners: Address[],
  isRecent: boolean,
): Promise<bigint[]> {
  const collections = isRecent ? await worldCollectionsOf(site.client, drop) : [];
  const filters = collections.map((collection) => transferFilter(collection, owners));
  const { holdings } = await (isRecent ? recent(site, filters) : published(site, owners));
  return holdings.slice(0, MAX_CANDIDATES).map(({ tokenId }) => tokenId);
}

async function published({ url, manifest }: Site, addresses: Address[]): Promise<LogIndex> {
  const shards =
    manifest.world?.shards.filter((name) => addresses.some((one) => logIndexShardOf(one) === name)) ?? [];
  const files: LogIndexFile[] = await Promise.all(
    shards.map(async (name) =>
      (await fetch(`${url}${LOG_INDEX_FOLDER}/${name}.json`, { cache: "no-cache" })).json(),
    ),
  );
  const entries = addresses.flatMap((address) =>
    files
      .flatMap((file) => file.addresses[address.toLowerCase()] ?? [])
      .map((entry) => ({ address, ...entry })),
  );
  return {
    pairs: entries.flatMap(({ address, vaults }) => vaults.map((vault) => ({ vault, delegate: address }))),
    holdings: entries.flatMap(({ address, tokenIds }) =>
      tokenIds.map((id) => ({ owner: address, tokenId: BigInt(id) })),
    ),
  };
}

/** Reads the logs since the site's index was written, with a single request for each filter. */
async function recent({ client, manifest }: Site, filters: LogFilter[]): Promise<LogIndex> {
  const range = { fromBlock: toHex(BigInt(manifest.world?.block ?? 0)), toBlock: "latest" } as const;
  const pages = await Promise.all(
    filters.map((filter) =>
      client.request({ method: "eth_getLogs", params: [{ ...filter, ...range }] }, { retryCount: 0 }),
    ),
  );
  return indexLogs(pages.flat().map((log) => formatLog(log)));
}
