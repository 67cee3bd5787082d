import { type Client, type TransactionReceipt, zeroHash } from "viem";
import { getBlockNumber, getTransactionCount } from "viem/actions";
import { max } from "../amounts.ts";
import { isSameAddress } from "../chain/addresses.ts";
import { findReceipt, findTransaction } from "../chain/findReceipt.ts";
import { checkRelay, hasOrderExpired } from "./checkRelay.ts";
import { findByLog, isExpectedLog } from "./findByLog.ts";
import { findByNonce } from "./findByNonce.ts";
import type { Outcome, PendingTransaction, StillPending } from "./types.ts";

/** A node that lags may leave its newest blocks out of the logs without an error, so they are searched again. */
const LOG_OVERLAP_BLOCKS = 8n;
/** How many of a wallet's later transactions one check compares with ours. */
const MAX_NONCES_PER_CHECK = 20;

const REPLACED: Outcome = {
  status: "dropped",
  message: "The transaction was cancelled or replaced in your wallet, so it did not happen.",
};

/**
 * Checks once what became of a transaction: by its hash, then by its log, and then by its nonce. The hash alone is
 * not enough, since a sped-up transaction gets a new one, and a Safe returns one that is never mined.
 * It throws if the RPC fails, which says nothing about the transaction.
 */
export async function checkTransaction(
  client: Client,
  transaction: PendingTransaction,
): Promise<Outcome | StillPending> {
  const fromRelay = transaction.relay && (await checkRelay(transaction.relay));
  if (fromRelay?.status === "dropped") return fromRelay;
  const learned: StillPending["learned"] = { ...fromRelay?.learned };
  const { account, hash } = { ...transaction, ...learned };
  const hasHash = hash !== zeroHash;

  const receipt = hasHash ? await findReceipt(client, hash) : undefined;
  if (receipt) return outcomeOf(transaction, receipt);
  const inMempool = hasHash ? await findTransaction(client, hash) : undefined;
  if (inMempool && isSameAddress(inMempool.from, account))
    Object.assign(learned, { nonce: inMempool.nonce, isSeen: true });

  const current = { ...transaction, ...learned };
  const { nonce } = current;
  const toBlock = await getBlockNumber(client, { cacheTime: 0 });
  const minedCount =
    nonce === undefined ? 0 : await getTransactionCount(client, { address: account, blockNumber: toBlock });
  const isNonceUsed = nonce !== undefined && minedCount > nonce;

  const mayHaveAnotherHash = nonce === undefined || isNonceUsed || !hasHash || current.isInDoubt;
  const loggedHash = mayHaveAnotherHash ? await findByLog(client, current, toBlock) : undefined;
  const logged = loggedHash && (await findReceipt(client, loggedHash));
  if (logged) return outcomeOf(current, logged);
  if (loggedHash) return { status: "pending", learned, isMissing: false };
  if (isNonceUsed) return checkUsedNonces(client, current, { learned, minedCount, toBlock });

  if (current.relay && (await hasOrderExpired(client, current.relay, toBlock)))
    return { status: "dropped", message: "The signed claim expired before the relay sent it." };
  learned.nextBlock = String(max(BigInt(current.nextBlock), toBlock + 1n - LOG_OVERLAP_BLOCKS));
  const isMissing =
    fromRelay?.isMissing ?? !(inMempool || (!hasHash && (await isNonceQueued(client, current))));
  return { status: "pending", learned, isMissing };
}

/** Something was mined with the transaction's nonce. Only the block shows what, since a lagging node has no receipts. */
async function checkUsedNonces(
  client: Client,
  transaction: PendingTransaction,
  { learned, minedCount, toBlock }: { learned: StillPending["learned"]; minedCount: number; toBlock: bigint },
): Promise<Outcome | StillPending> {
  const { account, hash, isSeen, isSignedLocally, topics } = transaction;
  let nonce = transaction.nonce as number;
  for (const end = Math.min(minedCount, nonce + MAX_NONCES_PER_CHECK); nonce < end; nonce++) {
    const mined = await findByNonce(client, { address: account, nonce, toBlock });
    if (!mined) {
      // The node no longer has the state of that block, so the nonce was used long ago.
      const receipt = hash === zeroHash ? undefined : await findReceipt(client, hash);
      if (receipt) return outcomeOf(transaction, receipt);
      // A node forgets a transaction that was replaced, so one that it still has only lacks its receipt.
      if (hash !== zeroHash && (await findTransaction(client, hash)))
        return { status: "pending", learned, isMissing: false };
      if (isSignedLocally || (isSeen && topics)) return REPLACED;
      break;
    }
    const isSameCall =
      mined.to?.toLowerCase() === transaction.to?.toLowerCase() &&
      mined.input.startsWith(transaction.data.toLowerCase());
    if (isSameCall || mined.hash === hash) {
      const receipt = await findReceipt(client, mined.hash);
      if (receipt) return outcomeOf(transaction, receipt);
      return { status: "pending", learned: { hash: mined.hash, nonce, isSeen: true }, isMissing: false };
    }
    if (isSignedLocally)
      return {
        status: "dropped",
        message: `Another transaction from this account, ${mined.hash}, took its nonce, so it did not happen.`,
      };
    if (isSeen) return REPLACED;
  }
  // The nonce was a guess, and a private mempool may still hold the transaction under a later one.
  return { status: "pending", learned: { ...learned, nonce, isInDoubt: true }, isMissing: true };
}

/** Without a hash, the only sign of a transaction in the mempool is that its nonce is taken. */
async function isNonceQueued(client: Client, { account, nonce }: PendingTransaction): Promise<boolean> {
  if (nonce === undefined) return false;
  return (await getTransactionCount(client, { address: account, blockTag: "pending" })) > nonce;
}

/** A contract wallet's transaction can succeed while the call inside it reverts, so the expected log decides. */
function outcomeOf(transaction: PendingTransaction, receipt: TransactionReceipt): Outcome {
  const hasWorked = transaction.topics
    ? receipt.logs.some((log) => isExpectedLog(transaction, log))
    : receipt.status === "success";
  return { status: hasWorked ? "confirmed" : "reverted", receipt };
}
