import type { Address, Client, Hex, Log } from "viem";
import { getBlockNumber } from "viem/actions";
import { firstBlockOf } from "../chain/firstBlockOf.ts";
import { readAll } from "../chain/readAll.ts";
import { scanLogs } from "../chain/scanLogs.ts";
import type { Drop, DropWorld } from "../drop/types.ts";
import { type Reporter, silent } from "../reporter.ts";
import { getWorldDelegations, type Pair, SYSTEM_COUNTS_TABLE, type WorldDelegation } from "./delegations.ts";
import {
  delegationFilter,
  indexLogs,
  keysIn,
  type LogFilter,
  type LogIndex,
  transferFilter,
  worldCollectionsOf,
} from "./logIndex.ts";
import { fieldRead, numberIn } from "./tables.ts";

/** Builds the whole log index, up to the returned `block`. Returns undefined for a drop that uses no World. */
export async function scanWholeLogIndex(
  client: Client,
  drop: Drop,
  reporter: Reporter,
): Promise<(LogIndex & { block: bigint }) | undefined> {
  const filters = [
    ...(drop.world ? [delegationFilter(drop.world.address)] : []),
    ...(await worldCollectionsOf(client, drop)).map((collection) => transferFilter(collection)),
  ];
  return filters.length ? scan(client, filters, reporter) : undefined;
}

/** The ids of a World's tokens that these owners have ever received. */
export async function scanTokenIds(
  client: Client,
  drop: Drop,
  owners: readonly Address[],
): Promise<bigint[]> {
  const filters = (await worldCollectionsOf(client, drop)).map((one) => transferFilter(one, owners));
  return (await scan(client, filters, silent)).holdings.map(({ tokenId }) => tokenId);
}

/** The World's delegations from or to an address. */
export async function scanWorldDelegations(
  client: Client,
  drop: Drop,
  address: Address,
): Promise<WorldDelegation[]> {
  const { world } = drop;
  if (!world) return [];
  const { pairs } = await scan(client, [delegationFilter(world.address)], silent);
  const own = pairs.filter(({ vault, delegate }) => vault === address || delegate === address);
  return getWorldDelegations(client, drop, own);
}

/** The other systems for which a pair has a system-bound count. Revoking a delegation does not clear these counts. */
export async function scanOtherSystems(
  client: Client,
  world: DropWorld,
  { vault, delegate }: Pair,
): Promise<Hex[]> {
  const { logs } = await scan(client, [delegationFilter(world.address, SYSTEM_COUNTS_TABLE)], silent);
  const ofPair = keysIn(logs).filter(
    ([from, to]) => numberIn(from) === BigInt(vault) && numberIn(to) === BigInt(delegate),
  );
  const systems = [...new Set(ofPair.map((keys) => keys[2] as Hex))].filter((id) => id !== world.systemId);
  const counts = await readAll(
    client,
    systems.map((id) => fieldRead(world.address, SYSTEM_COUNTS_TABLE, [vault, delegate, id])),
  );
  return systems.filter((_, at) => numberIn(counts[at]));
}

async function scan(
  client: Client,
  filters: LogFilter[],
  reporter: Reporter,
): Promise<LogIndex & { block: bigint; logs: Log[] }> {
  const toBlock = await getBlockNumber(client, { cacheTime: 0 });
  const pages: Log[][] = [];
  for (const filter of filters) {
    const fromBlock = await firstBlockOf(client, filter.address, toBlock);
    for await (const page of scanLogs(client, { ...filter, fromBlock, toBlock })) {
      pages.push(page.logs);
      reporter.progress(
        "Reading the World",
        Number(page.toBlock - fromBlock) + 1,
        Number(toBlock - fromBlock) + 1,
      );
    }
  }
  const logs = pages.flat();
  return { ...indexLogs(logs), block: toBlock, logs };
}
