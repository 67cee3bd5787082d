// Where token ids come from, for a collection that cannot list a holder's tokens and is too costly to scan.
// The two functions keep separate lists, so that the site, which calls only the first, does not load a log scanner.
import type { Address, Client } from "viem";
import type { Drop } from "../drop/types.ts";
import { scanTokenIds } from "../world/scanLogIndex.ts";
import { isPuppet } from "../world/tables.ts";

const RECOGNISERS = [isPuppet];
const SCANNERS = [scanTokenIds];

/** Whether one of the sources knows this collection's ids. */
export async function hasIdSource(client: Client, collection: Address): Promise<boolean> {
  return (await Promise.all(RECOGNISERS.map((knows) => knows(client, collection)))).includes(true);
}

/** Ids that these owners may hold in the collections of the drop's stages. A source that fails adds none. */
export async function findCandidateIds(
  client: Client,
  drop: Drop,
  owners: readonly Address[],
): Promise<bigint[]> {
  return (await Promise.all(SCANNERS.map((scan) => scan(client, drop, owners).catch(() => [])))).flat();
}
