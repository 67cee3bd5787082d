import { type Address, type Client, type Hex, type TransactionReceipt, zeroHash } from "viem";
import { getTransactionCount } from "viem/actions";
import { isLocalChain } from "../chain/local.ts";
import { ColdmintError, NotSentError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { waitUntil } from "../wait.ts";
import { submitToRelay } from "./submitToRelay.ts";
import type { Outcome, PendingTransaction, Recorder } from "./types.ts";
import { OutcomeUnknownError, waitForOutcome } from "./waitForOutcome.ts";

/** Where an outbox keeps its transactions between runs. */
export type Journal = {
  /** The place, for a message. */
  location: string;
  read(): Promise<PendingTransaction[]>;
  write(transactions: readonly PendingTransaction[]): Promise<void>;
};

export type OutboxOptions = {
  journal: Journal;
  /** Who sends in this run, if anyone. */
  account?: { address: Address; type: string };
  reporter: Reporter;
  /** Asks the person whether a wallet request that left no trace was really never sent. */
  confirmNeverSent?(transaction: PendingTransaction): Promise<boolean>;
  /** How long to wait for a transaction that was sent before this run. */
  timeoutMs?: number;
};

export type Recovered = { transaction: PendingTransaction; receipt: TransactionReceipt };

const TIMEOUT_MS = 60_000;

/**
 * Keeps one job, such as a run of `fund`, from sending anything twice. It does two things:
 *
 * - It saves each transaction in a journal until the job has finished, so that a rerun finds what a killed run sent.
 * - It fixes the account's nonce before the job reads the chain. Two jobs that planned from the same state then use
 *   the same nonce, and the chain mines only one of them.
 */
export class Outbox {
  /** The transactions of an earlier, unfinished run that were confirmed. */
  readonly recovered: Recovered[] = [];
  private transactions: PendingTransaction[] = [];
  private readonly confirmed = new Set<PendingTransaction>();
  private nonce?: number;

  private constructor(
    private readonly client: Client,
    private readonly options: OutboxOptions,
  ) {}

  /** Finds out what became of the transactions in the journal. It throws if one may still be mined beside a new one. */
  static async open(client: Client, options: OutboxOptions): Promise<Outbox> {
    const outbox = new Outbox(client, options);
    outbox.transactions = await options.journal.read();
    // The newest goes first, since it may have replaced the others.
    for (const transaction of outbox.transactions.toReversed())
      if (outbox.transactions.includes(transaction)) await outbox.recover(transaction);
    return outbox;
  }

  /** Waits for the account's pending transactions, and fixes the next nonce. Call it before reading what to send. */
  async reserveNonce(): Promise<void> {
    const { account, reporter, timeoutMs = TIMEOUT_MS } = this.options;
    if (!account || this.toReplace().length) return;
    const isIdle = async (): Promise<boolean> => {
      this.nonce = await this.count(account.address, "pending");
      return this.nonce <= (await this.count(account.address, "latest"));
    };
    if (await isIdle()) return;
    reporter.note(`Waiting for an earlier transaction of ${account.address}…`);
    if (!(await waitUntil(isIdle, timeoutMs)))
      throw new NotSentError(
        `Nothing was sent. ${account.address} has a transaction that is not mined yet. Wait for it, and run this again. If an interrupted command sent it, running that one again raises its fees. Otherwise, speed it up in a wallet.`,
        { code: "AccountIsBusy", values: { account: account.address } },
      );
  }

  /** The nonce for the next transaction, and the unmined ones that it replaces. It throws if another has taken it. */
  async takeNonce(address: Address): Promise<{ nonce: number; replaces: Hex[] }> {
    const replaces = this.toReplace().map(({ hash }) => hash);
    const next = await this.count(address, replaces.length ? "latest" : "pending");
    this.nonce ??= next;
    if (next > this.nonce)
      throw new NotSentError(
        `This transaction was not sent. ${address} has sent another transaction since this run read the chain, so its plan may be out of date. Run it again to see what is left to do.`,
        { code: "NonceWasTaken", values: { account: address } },
      );
    return { nonce: this.nonce, replaces };
  }

  /** A recorder for one transaction. `settle` takes its outcome. */
  track(): Recorder & { settle(outcome: Outcome): Promise<void> } {
    let saved: PendingTransaction | undefined;
    return {
      save: async (transaction) => {
        await this.replace(saved, transaction);
        saved = transaction;
      },
      discard: () => this.replace(saved, undefined),
      settle: async (outcome) => saved && this.settle(saved, outcome),
    };
  }

  /** Moves on to the nonce after a mined transaction's. A wallet chooses its own, so then it is read anew. */
  advancePast({ nonce = 0, isSignedLocally }: PendingTransaction): void {
    this.nonce = isSignedLocally ? nonce + 1 : undefined;
  }

  /** Forgets the confirmed transactions. Call it once the job's result has been reported. */
  async finish(): Promise<void> {
    await this.keep((transaction) => !this.confirmed.has(transaction));
  }

  private async recover(transaction: PendingTransaction): Promise<void> {
    const { reporter, timeoutMs = TIMEOUT_MS } = this.options;
    const { label, hash, relay } = transaction;
    if (await this.wasChainReset(transaction)) return this.replace(transaction, undefined);
    reporter.note(
      `Waiting for the transaction of an earlier run: ${label}${hash === zeroHash ? "" : `, ${hash}`}`,
    );
    const outcome = await waitForOutcome(this.client, transaction, {
      timeoutMs,
      stopsIfMissing: true,
      resubmit: relay && ((pending) => submitToRelay(pending, true)),
    }).catch((error: unknown) => this.handleUnknown(transaction, error));
    if (!outcome) return;

    await this.settle(transaction, outcome);
    if (outcome.status !== "confirmed") return reporter.note("It did not go through.");
    reporter.note(`It was confirmed, as ${outcome.receipt.transactionHash}.`);
    this.recovered.unshift({ transaction, receipt: outcome.receipt });
  }

  /** Returns only if it is safe to go on without knowing what became of an earlier transaction. */
  private async handleUnknown(transaction: PendingTransaction, error: unknown): Promise<undefined> {
    if (!(error instanceof OutcomeUnknownError)) throw error;
    const { journal, reporter, confirmNeverSent } = this.options;
    if (!error.cause && this.canReplace(transaction)) {
      reporter.note("It is not mined. This run uses the same nonce, so only one of the two can be.");
      this.nonce = transaction.nonce;
      return undefined;
    }
    const isFromWallet = !transaction.isSignedLocally && !transaction.relay;
    if (
      !error.cause &&
      isFromWallet &&
      !error.transaction.isSeen &&
      (await confirmNeverSent?.(transaction))
    ) {
      await this.replace(transaction, undefined);
      return undefined;
    }
    throw new ColdmintError(
      `Nothing was sent in this run. ${error.message} If you are sure that it will never be mined, delete ${journal.location}.`,
      { code: "EarlierOutcomeUnknown", values: { ...error.values, journal: journal.location }, cause: error },
    );
  }

  private async settle(transaction: PendingTransaction, outcome: Outcome): Promise<void> {
    if (outcome.status === "confirmed") this.confirmed.add(transaction);
    // A transaction that was dropped may have lost to an earlier one with its nonce, which the next run reports.
    const hasLost = (other: PendingTransaction): boolean =>
      outcome.status !== "dropped" &&
      !!other.isSignedLocally &&
      other.account === transaction.account &&
      other.nonce === transaction.nonce;
    await this.keep((other) => (other === transaction ? outcome.status === "confirmed" : !hasLost(other)));
  }

  private toReplace(): PendingTransaction[] {
    return this.transactions.filter((one) => !this.confirmed.has(one) && this.canReplace(one));
  }

  private canReplace({ account: sender, isSignedLocally }: PendingTransaction): boolean {
    const { account } = this.options;
    return !!isSignedLocally && account?.type === "local" && account.address === sender;
  }

  /** A local chain that was restarted has not reached the nonce of a transaction from its earlier life. */
  private async wasChainReset({ account, nonce = 0 }: PendingTransaction): Promise<boolean> {
    return isLocalChain(this.client.chain?.id ?? 0) && (await this.count(account, "pending")) < nonce;
  }

  private count(address: Address, blockTag: "latest" | "pending"): Promise<number> {
    return getTransactionCount(this.client, { address, blockTag });
  }

  private async replace(old?: PendingTransaction, next?: PendingTransaction): Promise<void> {
    this.transactions = [...this.transactions.filter((one) => one !== old), ...(next ? [next] : [])];
    await this.options.journal.write(this.transactions);
  }

  private async keep(isKept: (transaction: PendingTransaction) => boolean): Promise<void> {
    this.transactions = this.transactions.filter(isKept);
    await this.options.journal.write(this.transactions);
  }
}
