import type { Client, Hex, Log, TransactionReceipt } from "viem";
import { getBlockNumber, getTransaction, getTransactionCount } from "viem/actions";
import { max } from "../amounts.ts";
import { isSameAddress } from "../chain/addresses.ts";
import { findReceipt } from "../chain/findReceipt.ts";
import { findSpender } from "../transaction/findByNonce.ts";
import { scanLogs } from "../chain/scanLogs.ts";
import { getRelayed } from "../transaction/relayClient.ts";
import type { Sent } from "../../react/transaction/types.ts";

/** A node that lags may leave its newest blocks out of the logs without a word, so these are searched again. */
const OVERLAP = 8n;

/** "pending" carries what was learned, to be kept for the next look. */
type Sighting =
  | { outcome: "pending"; sent: Sent }
  | { outcome: "worked" | "reverted"; receipt: TransactionReceipt }
  | { outcome: "dropped"; message: string };

/**
 * Looks once at a sent transaction. Its hash may never be mined: a Safe's is not a transaction's, and a sped-up
 * one gets another. So success is the expected log, from the same call, under any hash.
 */
export async function look(client: Client, earlier: Sent): Promise<Sighting> {
  const relayed =
    earlier.relay && (await getRelayed(earlier.relay.url, earlier.relay.id).catch(() => undefined));
  if (relayed?.status === "failed" && !relayed.transaction)
    return { outcome: "dropped", message: relayed.error ?? "The relay gave up." };
  const sent = { ...earlier, hash: relayed?.transaction ?? earlier.hash };
  const receipt = await findReceipt(client, sent.hash);
  if (receipt)
    return { outcome: receipt.logs.some((log) => isEvidence(sent, log)) ? "worked" : "reverted", receipt };

  const waiting = await getTransaction(client, { hash: sent.hash }).catch(() => undefined);
  if (waiting && isSameAddress(waiting.from, sent.account))
    Object.assign(sent, { nonce: waiting.nonce, isSeen: true });
  const toBlock = await getBlockNumber(client);
  const later = { ...sent, nextBlock: String(max(BigInt(sent.nextBlock), toBlock + 1n - OVERLAP)) };
  const isSpent =
    sent.nonce !== undefined &&
    (await getTransactionCount(client, { address: sent.account, blockNumber: toBlock })) > sent.nonce;
  if (sent.nonce !== undefined && !isSpent) return { outcome: "pending", sent: later };

  const hash = await findSameCall(client, sent, toBlock);
  const found = hash && (await findReceipt(client, hash));
  if (found) return { outcome: "worked", receipt: found };
  // The transaction itself may have been mined since the first look.
  if (hash || (isSpent && (await findReceipt(client, sent.hash)))) return { outcome: "pending", sent };
  const spender = isSpent
    ? await findSpender(client, { address: sent.account, nonce: sent.nonce as number, toBlock })
    : undefined;
  if (spender && isSameAddress(spender.to ?? undefined, sent.to) && spender.input === sent.data.toLowerCase())
    return { outcome: "pending", sent: sent.isSeen ? { ...sent, hash: spender.hash } : sent };
  if (isSpent && sent.isSeen)
    return {
      outcome: "dropped",
      message: "The transaction was cancelled or replaced in your wallet, so it did not happen.",
    };
  // The nonce of a transaction that was never seen is a guess: a private mempool may still hold it.
  return { outcome: "pending", sent: { ...later, isInDoubt: isSpent } };
}

/** The account may have other calls on their way that leave the same kind of log. A contract wallet's input wraps ours. */
async function findSameCall(client: Client, sent: Sent, toBlock: bigint): Promise<Hex | undefined> {
  for await (const { logs } of scanLogs(client, {
    address: sent.logsAt ?? sent.to,
    topics: sent.topics,
    fromBlock: BigInt(sent.nextBlock),
    toBlock,
  })) {
    const ours = logs.filter((log) => isEvidence(sent, log));
    for (const hash of new Set(ours.map((log) => log.transactionHash))) {
      if (
        sent.relay ||
        (await getTransaction(client, { hash })).input.includes(sent.data.slice(2).toLowerCase())
      )
        return hash;
    }
  }
  return undefined;
}

function isEvidence(
  { to, logsAt = to, topics, logData = "0x" }: Sent,
  log: Pick<Log, "address" | "topics" | "data">,
): boolean {
  return (
    isSameAddress(log.address, logsAt) &&
    log.data.startsWith(logData) &&
    topics.every((topic, at) => topic === null || topic === log.topics[at])
  );
}

/** Waits a while, and then until the tab is visible. */
export async function pause(milliseconds: number): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, milliseconds));
  while (document.visibilityState === "hidden") {
    await new Promise((resolve) => document.addEventListener("visibilitychange", resolve, { once: true }));
  }
}
