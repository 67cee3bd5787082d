// Sends one transaction by a key, a wallet or a relay, and waits for its outcome.

import { assertCurrentChain, type Client, concat, type Hex, zeroHash } from "viem";
import { getChainId } from "viem/actions";
import { inStep } from "../chain/inStep.ts";
import type { Outbox, OutboxOptions } from "./Outbox.ts";
import { submitToRelay } from "./submitToRelay.ts";
import { prepareForWallet, requestTransaction, submitToWallet } from "./submitToWallet.ts";
import { submitWithKey } from "./submitWithKey.ts";
import type { ExpectedLog, Outcome, PendingTransaction, Recorder, Signer, TransactionCall } from "./types.ts";
import { type WaitOptions, waitForOutcome } from "./waitForOutcome.ts";

/** A signer for one job. Without an outbox, a transaction is still followed, but nothing outlives the process. */
export type JobSigner = Signer & {
  outbox?: Outbox;
  /** Shows a person the call before their wallet is asked for it, and throws if they decline. */
  reviewCall?(call: TransactionCall): Promise<void>;
  confirmNeverSent?: OutboxOptions["confirmNeverSent"];
};

export type SendOptions = {
  label: string;
  expectedLog?: ExpectedLog;
  onSent?(hash: Hex): void;
  /** For a contract creation, whose deployment record or fixed address already prevents a second one. */
  recorder?: Recorder;
  /** With a local key: the nonce of earlier attempts, and their hashes. */
  replacing?: { nonce: number; replaces: readonly Hex[] };
};

type Tracker = Recorder & { settle?(outcome: Outcome): Promise<void> };

export const NO_RECORDER: Recorder = { save() {}, discard() {} };

/** It throws if the transaction has certainly not left, or `OutcomeUnknownError` if that cannot be learned. */
export async function sendTransaction(
  signer: JobSigner,
  request: TransactionCall & { gas?: bigint },
  { label, expectedLog, onSent, recorder, replacing }: SendOptions,
): Promise<Outcome> {
  const { account, chain, outbox } = signer;
  const client = inStep(signer);
  const { gas } = request;
  const call = { ...request, data: withDataSuffix(signer, request) };
  const tracker: Tracker = recorder ?? outbox?.track() ?? NO_RECORDER;

  await signer.reviewCall?.(call);
  const turn = replacing ?? (await outbox?.takeNonce(account.address));
  let transaction: PendingTransaction;
  let resubmit: WaitOptions["resubmit"];
  if (account.type === "local") {
    ({ transaction, resubmit } = await submitWithKey(
      client,
      { label, call, expectedLog, gas, ...turn },
      tracker,
    ));
  } else {
    assertCurrentChain({ chain, currentChainId: await getChainId(client) });
    const asked = await prepareForWallet(client, { label, account: account.address, call, expectedLog });
    const ask = async (): Promise<{ hash: Hex }> => ({
      hash: await requestTransaction(client, { from: account.address, chainId: chain.id, call, gas }),
    });
    transaction = { ...asked, ...(await submitToWallet(client, asked, ask, tracker)) };
    await tracker.save(transaction);
  }

  const outcome = await follow(client, transaction, tracker, { resubmit, onSent });
  outbox?.advancePast(transaction);
  return outcome;
}

/** Hands a signed order to its relay, and waits for the relay's transaction. */
export async function sendThroughRelay(
  signer: JobSigner,
  order: PendingTransaction,
  onSent?: SendOptions["onSent"],
): Promise<Outcome> {
  const tracker: Tracker = signer.outbox?.track() ?? NO_RECORDER;
  const transaction = {
    ...order,
    ...(await submitToWallet(signer, order, () => submitToRelay(order, false), tracker)),
  };
  const resubmit = (pending: PendingTransaction): Promise<unknown> => submitToRelay(pending, true);
  return follow(inStep(signer), transaction, tracker, { resubmit, onSent });
}

async function follow(
  client: Client,
  transaction: PendingTransaction,
  tracker: Tracker,
  { resubmit, onSent }: Pick<WaitOptions, "resubmit"> & Pick<SendOptions, "onSent">,
): Promise<Outcome> {
  if (transaction.hash !== zeroHash) onSent?.(transaction.hash);
  const outcome = await waitForOutcome(client, transaction, { resubmit, onLearned: tracker.save });
  await tracker.settle?.(outcome);
  return outcome;
}

/** A viem client can add a suffix to every call, such as an ERC-8021 attribution. */
function withDataSuffix({ dataSuffix }: Client, { to, data }: TransactionCall): Hex {
  const suffix = typeof dataSuffix === "object" ? dataSuffix.value : dataSuffix;
  return to && suffix ? concat([data, suffix]) : data;
}
