import { type Client, toHex } from "viem";
import { getBlock } from "viem/actions";
import { printable } from "../text.ts";
import { findRelayed } from "./relayClient.ts";
import type { Outcome, RelayedOrder, StillPending } from "./types.ts";

/** What the relay says about an order. It names the transaction, but only the chain says whether that worked. */
export async function checkRelay({
  url,
  id,
}: RelayedOrder): Promise<Extract<Outcome, { status: "dropped" }> | StillPending> {
  const relayed = await findRelayed(url, id).catch(() => undefined);
  if (relayed?.status === "failed" && !relayed.transaction)
    return { status: "dropped", message: printable(relayed.error ?? "The relay gave up.") };
  return {
    status: "pending",
    learned: relayed?.transaction ? { hash: relayed.transaction } : {},
    isMissing: !relayed,
  };
}

/** Whether an order's signature has expired unused, so that nobody can send it any more. */
export async function hasOrderExpired(
  client: Client,
  { order }: RelayedOrder,
  blockNumber: bigint,
): Promise<boolean> {
  if (!order || (await getBlock(client, { blockNumber })).timestamp <= order.deadline) return false;
  const isUsed = await client.request({ method: "eth_call", params: [order.isUsedCall, toHex(blockNumber)] });
  return BigInt(isUsed) === 0n;
}
