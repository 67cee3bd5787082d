import {
  type Abi,
  type Address,
  type Client,
  encodeEventTopics,
  erc721Abi,
  parseAbi,
  toHex,
  zeroAddress,
} from "viem";
import { getBlockNumber, getCode } from "viem/actions";
import { leftOf } from "../../amounts.ts";
import { contractCall } from "../../chain/call.ts";
import type { ChainClient } from "../../chain/connect.ts";
import { isUnreachable } from "../../chain/failures.ts";
import { isLocalChain } from "../../chain/local.ts";
import { tryReadAll } from "../../chain/readAll.ts";
import { isUnlimited } from "../../drop/words.ts";
import { practiceCollectionRuntime } from "../../generated/bytecode.ts";
import { formatCount, plural } from "../../text.ts";

/**
 * Getters for the number minted, in order of preference. `totalDelivered` is Coldmint's. `totalSupply` comes last,
 * since burns lower it.
 */
const COUNTS = ["totalDelivered", "totalMinted", "totalSupply"];
const CAPS = ["maxSupply", "MAX_SUPPLY", "maxTotalSupply", "MAX_TOKENS", "maxTokens", "collectionSize"];
/** Providers limit the block range of `eth_getLogs`, some to ten blocks. The widest range that gets an answer is used. */
const RECENT_BLOCKS = [5000n, 500n, 10n];

/** Describes the evidence that a collection is still minting. Returns undefined if there is none, or a look-up fails. */
export async function findMinting(client: ChainClient, collection: Address): Promise<string | undefined> {
  const nothing = (): undefined => undefined;
  if (await isStandIn(client, collection).catch(nothing)) return undefined;
  const [count, cap] = await Promise.all(
    [COUNTS, CAPS].map((names) => firstAnswer(client, collection, names).catch(nothing)),
  );
  // A cap of zero usually means none.
  if (count === undefined || !cap) return findRecentMints(client, collection).catch(nothing);
  if (count >= cap) return undefined;
  return isUnlimited(cap)
    ? "its supply has no limit"
    : `it has ${formatCount(count)} of at most ${plural(cap, "token")}`;
}

/** The local demo has just minted its practice collections, which says nothing about the real ones. */
async function isStandIn(client: ChainClient, address: Address): Promise<boolean> {
  return isLocalChain(client.chain.id) && (await getCode(client, { address })) === practiceCollectionRuntime;
}

async function firstAnswer(client: Client, address: Address, getters: string[]): Promise<bigint | undefined> {
  const abi: Abi = parseAbi(getters.map((name) => `function ${name}() view returns (uint256)`));
  const answers = await tryReadAll(
    client,
    getters.map((name) => contractCall(address, abi, name, [])),
  );
  return answers.find((answer) => typeof answer === "bigint");
}

async function findRecentMints(client: Client, address: Address): Promise<string | undefined> {
  const latest = await getBlockNumber(client, { cacheTime: 0 });
  const topics = encodeEventTopics({ abi: erc721Abi, eventName: "Transfer", args: { from: zeroAddress } });
  for (const span of RECENT_BLOCKS) {
    const range = { fromBlock: toHex(leftOf(latest + 1n, span)), toBlock: toHex(latest) };
    try {
      const { length } = await client.request(
        { method: "eth_getLogs", params: [{ address, topics, ...range }] },
        { retryCount: 0 },
      );
      return length ? `it minted ${plural(length, "token")} in the last ${plural(span, "block")}` : undefined;
    } catch (error) {
      if (isUnreachable(error)) throw error;
    }
  }
  return undefined;
}
