import type { Client, Log, TransactionReceipt } from "viem";
import { getBlockNumber, getTransaction, getTransactionCount } from "viem/actions";
import { isSameAddress } from "../../sdk/chain/addresses.ts";
import { findReceipt } from "../../sdk/chain/findReceipt.ts";
import { scanLogs } from "../../sdk/chain/scanLogs.ts";
import type { Sent } from "./types.ts";

/** "pending" carries what was learned, to be kept for the next look. */
type Sighting =
  | { outcome: "pending"; sent: Sent }
  | { outcome: "worked" | "reverted"; receipt: TransactionReceipt }
  | { outcome: "dropped" };

/**
 * Looks once at a sent transaction. Its hash may never be mined: a Safe's is not a transaction's, and a sped-up
 * one gets another. So success is the expected log, under any hash.
 */
export async function look(client: Client, sent: Sent): Promise<Sighting> {
  const receipt = await findReceipt(client, sent.hash);
  if (receipt)
    return { outcome: receipt.logs.some((log) => isEvidence(sent, log)) ? "worked" : "reverted", receipt };

  const waiting = await getTransaction(client, { hash: sent.hash }).catch(() => undefined);
  const nonce = waiting && isSameAddress(waiting.from, sent.account) ? waiting.nonce : sent.nonce;
  const toBlock = await getBlockNumber(client);
  const isSpent =
    nonce !== undefined &&
    (await getTransactionCount(client, { address: sent.account, blockNumber: toBlock })) > nonce;
  if (nonce !== undefined && !isSpent)
    return { outcome: "pending", sent: { ...sent, nonce, nextBlock: String(toBlock + 1n) } };

  for await (const { logs } of scanLogs(client, {
    address: sent.to,
    topics: sent.topics,
    fromBlock: BigInt(sent.nextBlock),
    toBlock,
  })) {
    const found = logs[0] && (await findReceipt(client, logs[0].transactionHash));
    if (found) return { outcome: "worked", receipt: found };
    if (logs[0]) return { outcome: "pending", sent };
  }
  // The transaction itself may have been mined since the first look.
  if (isSpent)
    return (await findReceipt(client, sent.hash)) ? { outcome: "pending", sent } : { outcome: "dropped" };
  return { outcome: "pending", sent: { ...sent, nextBlock: String(toBlock + 1n) } };
}

function isEvidence({ to, topics }: Sent, log: Log): boolean {
  return (
    isSameAddress(log.address, to) && topics.every((topic, at) => topic === null || topic === log.topics[at])
  );
}

/** Waits a while, and then until the tab is visible. */
export async function pause(milliseconds: number): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  while (document.visibilityState === "hidden") {
    await new Promise((resolve) => document.addEventListener("visibilitychange", resolve, { once: true }));
  }
}
