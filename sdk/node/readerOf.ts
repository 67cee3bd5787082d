import { type Client, createClient } from "viem";
import { getChainId } from "viem/actions";
import { chainById } from "../chain/chains.ts";
import type { ChainClient } from "../chain/connect.ts";
import { markIfFork } from "../chain/fork.ts";
import { keepInStep } from "../chain/inStep.ts";
import { isLocalChain } from "../chain/local.ts";
import { transportOf } from "../chain/transportOf.ts";

/** A caller's client as the library needs it: with a chain, no cache and no account, and in step with its receipts. */
export async function readerOf(client: Client): Promise<ChainClient> {
  if (client.chain && !client.account && client.cacheTime === 0) return markIfFork(client as ChainClient);
  const chain = client.chain ?? chainById(await getChainId(client));
  const reader = createClient({
    chain,
    transport: keepInStep(transportOf(client)),
    cacheTime: 0,
    pollingInterval: isLocalChain(chain.id) ? 100 : client.pollingInterval,
  });
  return markIfFork(reader);
}
