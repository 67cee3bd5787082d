import type { Client, Hex, Log, Transaction } from "viem";
import { getTransaction } from "viem/actions";
import { isSameAddress } from "../chain/addresses.ts";
import { scanLogs } from "../chain/scanLogs.ts";
import type { PendingTransaction } from "./types.ts";

/** The hash of the mined transaction that made this call and emitted its expected log, if there is one. */
export async function findByLog(
  client: Client,
  pending: PendingTransaction,
  toBlock: bigint,
): Promise<Hex | undefined> {
  const { topics, logsAt: address = pending.to, nextBlock } = pending;
  if (!topics || !address) return undefined;
  for await (const { logs } of scanLogs(client, { address, topics, fromBlock: BigInt(nextBlock), toBlock })) {
    const hashes = logs.filter((log) => isExpectedLog(pending, log)).map((log) => log.transactionHash);
    for (const hash of new Set(hashes))
      if (containsCall(await getTransaction(client, { hash }), pending)) return hash;
  }
  return undefined;
}

export function isExpectedLog(
  { to, logsAt = to, topics = [], logData = "0x" }: PendingTransaction,
  log: Pick<Log, "address" | "topics" | "data">,
): boolean {
  return (
    isSameAddress(log.address, logsAt) &&
    log.data.startsWith(logData) &&
    topics.every((topic, at) => topic === null || topic === log.topics[at])
  );
}

/** The account may have other calls on their way that emit the same kind of log. A contract wallet's input wraps ours. */
function containsCall(mined: Transaction, { account, nonce = 0, data, relay }: PendingTransaction): boolean {
  const wasSentEarlier = isSameAddress(mined.from, account) && mined.nonce < nonce;
  const expected = relay ? (relay.order?.signature ?? "0x") : data;
  return !wasSentEarlier && mined.input.includes(expected.slice(2).toLowerCase());
}
