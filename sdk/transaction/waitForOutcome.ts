import { type Client, zeroHash } from "viem";
import { ColdmintError, summarize } from "../errors.ts";
import { sleep } from "../wait.ts";
import { followTransaction } from "./followTransaction.ts";
import type { Outcome, PendingTransaction } from "./types.ts";

/** A transaction may have been sent, and what became of it could not be learned. */
export class OutcomeUnknownError extends ColdmintError {
  override name = "OutcomeUnknownError";
  readonly reason = "OutcomeUnknown";

  constructor(
    readonly transaction: PendingTransaction,
    cause?: unknown,
  ) {
    const { label, account, hash } = transaction;
    super(describeUnknown(transaction, cause), {
      code: "OutcomeUnknown",
      values: { label, account, hash },
      cause,
    });
  }
}

export type WaitOptions = {
  resubmit?(transaction: PendingTransaction): Promise<unknown>;
  /** Called when the transaction's hash or nonce has been learned. */
  onLearned?(transaction: PendingTransaction): void | Promise<void>;
  /** How long to wait for a transaction that is on its way. */
  timeoutMs?: number;
  /** How long to keep asking an RPC that fails. */
  failureTimeoutMs?: number;
  /** Whether to stop soon if the node has no trace of the transaction. That is the default while it has no hash. */
  stopsIfMissing?: boolean;
};

const TIMEOUT_MS = 30 * 60_000;
const FAILURE_TIMEOUT_MS = 60_000;
/** How many polls a transaction gets to show up in the mempool. */
const MAX_POLLS_WHILE_MISSING = 10;

/** Follows a transaction for a limited time, and throws `OutcomeUnknownError` if it has no outcome by then. */
export async function waitForOutcome(
  client: Client,
  first: PendingTransaction,
  options: WaitOptions = {},
): Promise<Outcome> {
  const { resubmit, onLearned, timeoutMs = TIMEOUT_MS, failureTimeoutMs = FAILURE_TIMEOUT_MS } = options;
  const deadline = Date.now() + timeoutMs;
  let transaction = first;
  let lastError: unknown;
  let lastAnswerAt = Date.now();
  let pollsWhileMissing = 0;

  const outcome = await followTransaction(client, first, {
    resubmit,
    async onPending({ learned, isMissing, error }) {
      const before = transaction;
      transaction = { ...before, ...learned };
      if (transaction.hash !== before.hash || transaction.isSeen !== before.isSeen)
        await onLearned?.(transaction);

      lastError = error;
      if (!error) lastAnswerAt = Date.now();
      pollsWhileMissing = isMissing ? pollsWhileMissing + 1 : 0;
      const stopsIfMissing = !resubmit && (options.stopsIfMissing ?? transaction.hash === zeroHash);
      if (stopsIfMissing && pollsWhileMissing >= MAX_POLLS_WHILE_MISSING) return undefined;
      if (Date.now() >= deadline || (error && Date.now() - lastAnswerAt >= failureTimeoutMs))
        return undefined;
      await sleep(client.pollingInterval);
      return transaction;
    },
  });
  if (!outcome) throw new OutcomeUnknownError(transaction, lastError);
  return outcome;
}

function describeUnknown(
  { label, account, hash, relay, sendError }: PendingTransaction,
  cause: unknown,
): string {
  const why = [sendError, cause ? `The last check failed: ${summarize(cause)}` : undefined];
  const whereToLook =
    hash !== zeroHash
      ? `Look up transaction ${hash} on a block explorer`
      : relay
        ? `Look at the relay's /claims/${relay.id}`
        : `Look at the wallet's activity, and at ${account} on a block explorer,`;
  return [
    `"${label}" may have been sent, and the outcome is unknown.`,
    ...why.flatMap((text) => text?.replace(/\.?$/, ".") ?? []),
    `${whereToLook} before you send it another way.`,
  ].join(" ");
}
