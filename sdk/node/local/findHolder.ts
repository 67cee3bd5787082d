// Finds a real holder of a collection, for a fork to impersonate.
import { type Address, type Client, erc721Abi, parseAbi } from "viem";
import { getBlockNumber, getCode, getContractEvents } from "viem/actions";
import { leftOf } from "../../amounts.ts";
import { contractCall } from "../../chain/call.ts";
import { tryReadAll } from "../../chain/readAll.ts";
import type { Drop } from "../../drop/types.ts";
import { dropAbi } from "../../generated/abis.ts";
import { ownersOf } from "../../stages/findGateTokens.ts";
import { traitsOf } from "../../stages/traits.ts";

/** `tokenIds` are those of its tokens that were seen. It may have more. */
export type Holder = { address: Address; tokenIds: bigint[] };

/** A fork fetches each owner with a request of its own, so only a few are looked at. */
const SAMPLE_SIZE = 24;
/** A range of logs that most providers allow. */
const RECENT_BLOCKS = 1000n;
/** Addresses up to this one are precompiles, or where tokens go to be burned. */
const LAST_RESERVED_ADDRESS = 0xffffn;
const enumerableAbi = parseAbi(["function tokenByIndex(uint256 index) view returns (uint256)"]);

/** Finds a wallet whose token has not claimed in the drop yet. It tries the first ids, and then those transferred recently. */
export async function findHolder(
  client: Client,
  drop: Drop,
  collection: Address,
): Promise<Holder | undefined> {
  for (const sample of [firstIds, recentIds]) {
    const holder = await holderAmong(client, drop, collection, await sample(client, collection));
    if (holder) return holder;
  }
  return undefined;
}

export async function balancesOf(
  client: Client,
  collection: Address,
  owners: readonly Address[],
): Promise<bigint[]> {
  const reads = owners.map((owner) => contractCall(collection, erc721Abi, "balanceOf", [owner]));
  return (await tryReadAll(client, reads)).map((balance) => (balance as bigint | undefined) ?? 0n);
}

async function firstIds(client: Client, collection: Address): Promise<bigint[]> {
  const numbers = Array.from({ length: SAMPLE_SIZE }, (_, at) => BigInt(at));
  const listed = await tryReadAll(
    client,
    numbers.map((index) => contractCall(collection, enumerableAbi, "tokenByIndex", [index])),
  );
  return listed[0] === undefined ? numbers : listed.filter((id) => typeof id === "bigint");
}

/** An RPC that refuses the logs yields no ids, and the user is then asked to name a vault. */
async function recentIds(client: Client, address: Address): Promise<bigint[]> {
  const fromBlock = leftOf(await getBlockNumber(client), RECENT_BLOCKS);
  const filter = { address, abi: erc721Abi, eventName: "Transfer", fromBlock, strict: true } as const;
  const logs = await getContractEvents(client, filter).catch(() => []);
  return [...new Set(logs.map(({ args }) => args.tokenId))].slice(-SAMPLE_SIZE);
}

async function holderAmong(
  client: Client,
  drop: Drop,
  collection: Address,
  ids: bigint[],
): Promise<Holder | undefined> {
  const holdings = await ownersOf(client, collection, ids);
  const gates = drop.stages.filter((stage) => traitsOf(stage).usesGateTokens && stage.scope === collection);
  const owners = new Set<Address>();
  for (const { tokenId, owner } of holdings) {
    const reads = gates.map(({ number }) =>
      contractCall(drop.address, dropAbi, "isGateTokenUsed", [BigInt(number), tokenId]),
    );
    if (BigInt(owner) > LAST_RESERVED_ADDRESS && !(await tryReadAll(client, reads)).includes(true))
      owners.add(owner);
  }

  const balances = await balancesOf(client, collection, [...owners]);
  const candidates = await Promise.all(
    [...owners].map(async (address, at) => {
      const tokenIds = holdings.filter(({ owner }) => owner === address).map(({ tokenId }) => tokenId);
      const unseen = Number(balances[at]) - tokenIds.length;
      return { address, tokenIds, unseen, hasCode: !!(await getCode(client, { address })) };
    }),
  );
  // A contract may refuse the new tokens. And the site searches for a vault's unseen tokens, which is slow on a fork.
  return candidates.sort((a, b) => Number(a.hasCode) - Number(b.hasCode) || a.unseen - b.unseen)[0];
}
