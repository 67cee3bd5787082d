import {
  type Address,
  type Client,
  decodeFunctionResult,
  encodeFunctionData,
  erc721Abi,
  parseAbi,
} from "viem";
import { call } from "viem/actions";
import { sum } from "../amounts.ts";
import { contractCall } from "../chain/call.ts";
import { isUnreachable } from "../chain/failures.ts";
import { readAll, tryReadAll } from "../chain/readAll.ts";
import { gateScannerAbi } from "../generated/abis.ts";
import { gateScannerCode } from "../generated/gateScanner.ts";
import type { EligibilityContext } from "./types.ts";

type Holding = { tokenId: bigint; owner: Address };

/** The tokens that were found, and each owner's balance, which is higher if some were not found. */
export type GateTokenSearch = { holdings: Holding[]; balances: Map<Address, bigint> };

const enumerableAbi = parseAbi([
  "function tokenOfOwnerByIndex(address owner, uint256 index) view returns (uint256)",
]);

const MAX_PER_OWNER = 1000n;
const IDS_PER_SCAN = 2500n;
const LAST_SCANNED_ID = 100_000n;
/** The scan stops after this many ids in a row that do not exist. */
const WIDEST_GAP = 20_000n;

/** Finds the owners' tokens using only `eth_call`, so it needs no API key and no logs. The `known` ids are tried first. */
export async function findGateTokens(
  client: Client,
  {
    collection,
    owners,
    known = [],
    hasIdSource,
  }: { collection: Address; owners: readonly Address[]; known?: readonly bigint[] } & Pick<
    EligibilityContext,
    "hasIdSource"
  >,
): Promise<GateTokenSearch> {
  const counts = await readAll<bigint[]>(
    client,
    owners.map((owner) => contractCall(collection, erc721Abi, "balanceOf", [owner])),
  );
  const balances = new Map(owners.map((owner, at) => [owner, counts[at] ?? 0n]));
  const found = new Map<bigint, Address>();
  const add = (holdings: readonly Holding[]): void => {
    for (const { tokenId, owner } of holdings) if (balances.has(owner)) found.set(tokenId, owner);
  };
  const wanted = (owner: Address): bigint => {
    const balance = balances.get(owner) ?? 0n;
    return (
      (balance < MAX_PER_OWNER ? balance : MAX_PER_OWNER) -
      BigInt([...found.values()].filter((holder) => holder === owner).length)
    );
  };
  const unfinished = (): Address[] => owners.filter((owner) => balances.get(owner) && wanted(owner) > 0n);

  if (sum(counts)) add(await ownersOf(client, collection, known));
  add(await enumerate(client, collection, unfinished(), balances));
  // Where another source lists the ids, they may lie anywhere and `ownerOf` is expensive, so the scan stops at the first gap.
  const widestGap = unfinished().length && (await hasIdSource?.(client, collection)) ? 1n : WIDEST_GAP;
  for (
    let [from, lastSeen] = [0n, 0n];
    unfinished().length && from <= LAST_SCANNED_ID && from - lastSeen < widestGap;
  ) {
    const [holdings, next, existing] = await scan(client, collection, unfinished(), from);
    if (next === from) break;
    add(holdings);
    from = next;
    if (existing) lastSeen = next;
  }
  const holdings = [...found].map(([tokenId, owner]) => ({ tokenId, owner }));
  return { holdings: holdings.sort((a, b) => (a.tokenId < b.tokenId ? -1 : 1)), balances };
}

/** The owners of those ids that exist. */
export async function ownersOf(
  client: Client,
  collection: Address,
  tokenIds: readonly bigint[],
): Promise<Holding[]> {
  const owners = await tryReadAll(
    client,
    tokenIds.map((tokenId) => contractCall(collection, erc721Abi, "ownerOf", [tokenId])),
  );
  return tokenIds.flatMap((tokenId, at) =>
    owners[at] && BigInt(owners[at] as Address) ? [{ tokenId, owner: owners[at] as Address }] : [],
  );
}

async function enumerate(
  client: Client,
  collection: Address,
  owners: Address[],
  balances: Map<Address, bigint>,
): Promise<Holding[]> {
  const slots = owners.flatMap((owner) => {
    const length = Math.min(Number(balances.get(owner)), Number(MAX_PER_OWNER));
    return Array.from({ length }, (_, index) => ({
      owner,
      read: contractCall(collection, enumerableAbi, "tokenOfOwnerByIndex", [owner, BigInt(index)]),
    }));
  });
  const reads = slots.map(({ read }) => read);
  const [probe] = await tryReadAll(client, reads.slice(0, 1));
  if (probe === undefined) return [];
  const tokenIds = await tryReadAll(client, reads);
  return slots.flatMap(({ owner }, at) =>
    tokenIds[at] === undefined ? [] : [{ tokenId: tokenIds[at] as bigint, owner }],
  );
}

async function scan(
  client: Client,
  collection: Address,
  owners: Address[],
  from: bigint,
): Promise<readonly [readonly Holding[], bigint, bigint]> {
  const read = { abi: gateScannerAbi, functionName: "scan" } as const;
  try {
    const { data = "0x" } = await call(client, {
      code: gateScannerCode,
      data: encodeFunctionData({ ...read, args: [collection, owners, from, from + IDS_PER_SCAN] }),
    });
    return decodeFunctionResult({ ...read, data });
  } catch (error) {
    if (isUnreachable(error)) throw error;
    // If the RPC cannot run the scanner, the user has to type the ids. The balances show that some are missing.
    return [[], from, 0n];
  }
}
