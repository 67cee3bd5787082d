import type { Address, Client, Hex, Transaction } from "viem";
import { getBlock, getBlockNumber, getTransaction, getTransactionCount } from "viem/actions";
import { ColdmintError, NotSentError } from "../errors.ts";
import { isSameAddress } from "./addresses.ts";
import { findReceipt } from "./findReceipt.ts";

/** `block` and `nonce` are from just before a wallet was asked. The wallet may have chosen a later nonce. */
type Sent = { hash: Hex; from: Address; to?: Address; data: Hex; nonce: number; block: bigint };

const PATIENCE_MS = 30 * 60_000;

/** Waits for what a wallet has sent, and gives the hash that was mined: a sped-up transaction has another. */
export async function followSent(client: Client, sent: Sent): Promise<Hex> {
  const { hash, from } = sent;
  let [nonce, ownNonce] = [sent.nonce, undefined as number | undefined];
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; ) {
    // An RPC that fails says nothing about the transaction, so the waiting goes on.
    if (await findReceipt(client, hash).catch(() => undefined)) return hash;
    const waiting = await getTransaction(client, { hash }).catch(() => undefined);
    if (waiting && isSameAddress(waiting.from, from)) ownNonce = waiting.nonce;

    const mined = await findByNonce(client, sent, ownNonce ?? nonce).catch(() => undefined);
    if (mined && mined.input === sent.data && mined.to?.toLowerCase() === sent.to?.toLowerCase())
      return mined.hash;
    if (mined && ownNonce !== undefined)
      throw new NotSentError(
        `Transaction ${hash} was cancelled or replaced in the wallet, so it did not happen.`,
      );
    // A transaction that this RPC never saw may wait in a private mempool, behind the one that was found.
    if (mined) nonce++;
    else await new Promise((resolve) => setTimeout(resolve, client.pollingInterval));
  }
  throw new ColdmintError(
    `Transaction ${hash} was sent, but is not mined yet. Look it up before you try again.`,
  );
}

/** The mined transaction with this nonce. It is in the first block after which the account has used it. */
async function findByNonce(
  client: Client,
  { from, block }: Sent,
  nonce: number,
): Promise<Transaction | undefined> {
  const isUsedAt = async (blockNumber: bigint): Promise<boolean> =>
    (await getTransactionCount(client, { address: from, blockNumber })) > nonce;
  let [before, after] = [block, await getBlockNumber(client)];
  if (!(await isUsedAt(after))) return undefined;
  // Backwards from the head, since a node keeps only recent state.
  for (let step = 1n; after - before > 1n; ) {
    const probe = after - step > before ? after - step : (before + after) / 2n;
    if (await isUsedAt(probe)) [after, step] = [probe, step * 2n];
    else before = probe;
  }
  const { transactions } = await getBlock(client, { blockNumber: after, includeTransactions: true });
  return transactions.find((one) => isSameAddress(one.from, from) && one.nonce === nonce);
}
