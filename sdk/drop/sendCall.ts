import type { Account, Chain, Client, Hex, TransactionReceipt, Transport } from "viem";
import { getTransactionReceipt, sendTransaction, waitForTransactionReceipt } from "viem/actions";
import type { Call } from "../chain/call.ts";
import { isOutOfFunds, isOverGasCap, matches } from "../chain/failures.ts";
import { awaitBlockOf } from "../chain/findReceipt.ts";
import { inStep } from "../chain/inStep.ts";
import { ColdmintError, summarize } from "../errors.ts";
import { outOfFunds, simulate, tooMuchGas, withMargin } from "./simulate.ts";
import type { Units } from "./words.ts";

/** A client that can sign. Its chain is required, so that a transaction never goes to another. */
export type Signer = Client<Transport, Chain, Account>;

const WAIT_MS = 10 * 60_000;

/** Simulates a call, sends it and waits until it has succeeded. */
export async function sendCall(
  signer: Signer,
  drop: Units,
  call: Call,
  onSent?: (hash: Hex) => void,
): Promise<TransactionReceipt> {
  const gas = withMargin(await simulate(signer, drop, signer.account.address, call));
  const { to, data, value } = call;
  const hash = await sendTransaction(inStep(signer), { to, data, value, gas }).catch((error: unknown) => {
    // Not every node holds an estimate to the cap.
    if (isOverGasCap(error) && !matches(error, /allowance/i)) throw tooMuchGas(error);
    throw isOutOfFunds(error) ? outOfFunds(signer, error) : error;
  });
  onSent?.(hash);
  const receipt = await waitForReceipt(signer, hash);
  if (receipt.status === "success") return receipt;
  // Running it again tells what changed between the simulation and the block.
  await simulate(signer, drop, signer.account.address, call);
  throw new ColdmintError(
    `Transaction ${receipt.transactionHash} failed on chain, and cost only its gas. Try again.`,
  );
}

/** The receipt of a transaction, or of the one that sped it up. Later reads through the client see its block. */
export async function waitForReceipt(client: Client, hash: Hex): Promise<TransactionReceipt> {
  let wasDropped = false;
  const ended = new AbortController();
  const { signal } = ended;
  const watching = waitForTransactionReceipt(inStep(client), {
    hash,
    signal,
    timeout: WAIT_MS,
    onReplaced({ reason }) {
      wasDropped = reason !== "repriced";
    },
  }).catch((cause: unknown) => {
    throw new ColdmintError(
      `Transaction ${hash} was sent, but its outcome is unknown (${summarize(cause)}). Look it up before you try again.`,
      { cause },
    );
  });
  const receipt = await Promise.race([watching, keepAsking(client, hash, signal)]).finally(() =>
    ended.abort(),
  );
  if (wasDropped)
    throw new ColdmintError(`Transaction ${hash} was cancelled or replaced by another from the same wallet.`);
  return awaitBlockOf(client, receipt);
}

/** viem asks once for each new block. If a node that lags answers, a quiet chain would never be asked again. */
async function keepAsking(client: Client, hash: Hex, signal: AbortSignal): Promise<TransactionReceipt> {
  for (;;) {
    await new Promise<void>((resolve, reject) => {
      const stop = (): void => {
        clearTimeout(timer);
        reject(signal.reason);
      };
      const timer = setTimeout(() => {
        signal.removeEventListener("abort", stop);
        resolve();
      }, 2 * client.pollingInterval);
      signal.addEventListener("abort", stop, { once: true });
    });
    const receipt = await getTransactionReceipt(inStep(client), { hash }).catch(() => undefined);
    signal.throwIfAborted();
    if (receipt) return receipt;
  }
}
