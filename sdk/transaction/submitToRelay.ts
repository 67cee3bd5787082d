import { zeroHash } from "viem";
import { postOrder } from "./relayClient.ts";
import type { PendingTransaction } from "./types.ts";

/** Hands a transaction's signed order to its relay, and returns the hash if the relay has one yet. */
export async function submitToRelay(
  { relay }: PendingTransaction,
  isRetry: boolean,
): Promise<Pick<PendingTransaction, "hash">> {
  const relayed =
    relay?.order && (await postOrder(relay.url, { id: relay.id, body: relay.order.body, isRetry }));
  return { hash: relayed?.transaction ?? zeroHash };
}
