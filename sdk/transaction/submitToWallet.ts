import { type Address, type Client, type Hex, toHex, zeroHash } from "viem";
import { getBlockNumber, getCode, getTransactionCount } from "viem/actions";
import { isOutOfFunds, isOverGasCap, isUserRejection, matches, revertDataOf } from "../chain/failures.ts";
import { ColdmintError, findInCauses, NotSentError, summarize } from "../errors.ts";
import { sleep } from "../wait.ts";
import type { ExpectedLog, PendingTransaction, Recorder, TransactionCall } from "./types.ts";

/** The code of an EIP-7702 account, which still sends its own transactions. */
const DELEGATED_CODE = "0xef0100";
/** EIP-1193 and EIP-1474: not authorized, not supported, no such method, bad parameters, and a prompt already open. */
const REQUEST_NOT_ACCEPTED: unknown[] = [4100, 4200, -32601, -32602, -32002];
/** How long a transaction may take from the wallet's node to ours. */
const MAX_BROADCAST_DELAY_MS = 2000;
/** A hardware wallet that is locked or refuses has signed nothing. */
const NOT_SIGNED = /ledger device|locked device|blind sign/i;

/** The record of a transaction that a wallet is about to be asked for. A contract wallet's has no nonce. */
export async function prepareForWallet(
  client: Client,
  {
    label,
    account,
    call: { to, data, value },
    expectedLog,
  }: { label: string; account: Address; call: TransactionCall; expectedLog?: ExpectedLog },
): Promise<PendingTransaction> {
  const [code, block, nonce] = await Promise.all([
    getCode(client, { address: account }),
    getBlockNumber(client, { cacheTime: 0 }),
    getTransactionCount(client, { address: account, blockTag: "pending" }),
  ]);
  const isContract = !!code && !code.startsWith(DELEGATED_CODE);
  return {
    label,
    account,
    to,
    data,
    value: String(value),
    ...expectedLog,
    hash: zeroHash,
    nonce: isContract ? undefined : nonce,
    nextBlock: String(block + 1n),
  };
}

/**
 * Saves a transaction, and then asks a wallet or a relay to send it. It throws only if the transaction has certainly
 * not left. A wallet can broadcast and fail afterwards, so any other error is returned as the `sendError`.
 */
export async function submitToWallet<T extends PendingTransaction>(
  client: Client,
  transaction: T,
  ask: () => Promise<Partial<T>>,
  recorder: Recorder,
): Promise<Partial<T>> {
  await recorder.save(transaction);
  try {
    return await ask();
  } catch (error) {
    if (isCertainlyUnsent(error) || (await failedBeforeBroadcast(client, transaction, error))) {
      await recorder.discard();
      throw error;
    }
    const ownMessage = findInCauses(error, (cause) =>
      cause instanceof ColdmintError ? cause.message : undefined,
    );
    return {
      sendError: ownMessage ?? `The wallet reported an error: ${summarize(walletsOwnError(error))}`,
    } as Partial<T>;
  }
}

/** Asks a wallet once. After some errors, viem's own action asks a second time by `wallet_sendTransaction`. */
export function requestTransaction(
  wallet: Client,
  { from, chainId, call, gas }: { from: Address; chainId: number; call: TransactionCall; gas?: bigint },
): Promise<Hex> {
  const { to, data, value } = call;
  const request = {
    from,
    chainId: toHex(chainId),
    data,
    value: toHex(value),
    ...(to && { to }),
    ...(gas && { gas: toHex(gas) }),
  };
  return wallet.request({ method: "eth_sendTransaction", params: [request] } as never, { retryCount: 0 });
}

/** viem wraps a wallet's error in words of its own, which follow from the error's code and can mislead. */
function walletsOwnError(error: unknown): unknown {
  return findInCauses(error, (cause) => (cause.cause ? undefined : cause)) ?? error;
}

function isCertainlyUnsent(error: unknown): boolean {
  const isNotAccepted = findInCauses(
    error,
    (cause) => cause instanceof NotSentError || REQUEST_NOT_ACCEPTED.includes(cause.code) || undefined,
  );
  return !!isNotAccepted || isUserRejection(error) || matches(error, NOT_SIGNED);
}

/** A wallet's own checks fail in these ways, but so does its retry of a transaction that has left. The nonce tells which. */
async function failedBeforeBroadcast(
  client: Client,
  { account, nonce }: PendingTransaction,
  error: unknown,
): Promise<boolean> {
  if (nonce === undefined || !(isOutOfFunds(error) || isOverGasCap(error) || revertDataOf(error)))
    return false;
  await sleep(Math.min(client.pollingInterval, MAX_BROADCAST_DELAY_MS));
  const count = await getTransactionCount(client, { address: account, blockTag: "pending" }).catch(
    () => undefined,
  );
  return count !== undefined && count <= nonce;
}
