import type { Address } from "viem";
import { isOutOfFunds, isUserRejection } from "../../sdk/chain/failures.ts";
import { outOfFunds } from "../../sdk/drop/simulate.ts";
import type { Units } from "../../sdk/drop/words.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { submitToRelay } from "../../sdk/transaction/submitToRelay.ts";
import { submitToWallet } from "../../sdk/transaction/submitToWallet.ts";
import type { Outcome } from "../../sdk/transaction/types.ts";
import { sleep } from "../../sdk/wait.ts";
import { explainError } from "../explainError.ts";
import type { Site } from "../site.ts";
import type { Wallet } from "../wallet/wallet.ts";
import { describeBlocked, isUnanswered } from "./describeState.ts";
import { explainRevert } from "./explainRevert.ts";
import { followSent } from "./followSent.ts";
import { BatchUnsupportedError, prepareStep } from "./prepareStep.ts";
import { SentStore } from "./SentStore.ts";
import type { Sent, Step, TransactionState } from "./types.ts";

/** A wallet's answer can get lost, so the chain is checked too once its prompt has been open for this long. */
const PROMPT_MS = 5000;
const HOUR_MS = 3_600_000;
/** A Safe's signers can take days. */
const FOLLOW_DISMISSED_MS = 7 * 24 * HOUR_MS;

type Context = {
  site: Site;
  units: Units;
  account: Address;
  storageKey: string;
  currentWallet(): Wallet | undefined;
  onSettled(): void;
};

/**
 * Runs one account's transactions on one page. Each is simulated, sent to the wallet, pending, and then confirmed or
 * failed.
 */
export class Lifecycle {
  state: TransactionState = { phase: "idle" };
  private readonly listeners = new Set<() => void>();
  private readonly store: SentStore;
  /** Whether each transaction that is being followed has worked, by its key in the store. */
  private readonly followed = new Map<string, Promise<boolean>>();
  /** The key of the transaction that this tab is handing to the wallet or the relay. */
  private asking?: string;
  /** Increases when a job starts or is abandoned, which cancels the previous job. */
  private job = 0;

  constructor(private readonly context: Context) {
    this.store = new SentStore(context.storageKey);
  }

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Follows what was pending before a reload, and what another tab has sent. */
  resume = (): void => {
    for (const [key, sent] of this.store.entries()) {
      if (key === this.asking || this.followed.has(key)) continue;
      if (!sent.isDismissed && !isBusy(this.state)) this.show({ phase: "pending", sent });
      this.follow(key, sent);
    }
  };

  async start(plan: () => Promise<Step[]> | Step[]): Promise<void> {
    if (isBusy(this.state) || this.isBlocked()) return;
    const job = ++this.job;
    this.show({ phase: "checking" });
    try {
      await this.sendSteps(job, await plan());
    } catch (error) {
      if (job === this.job) this.show({ phase: "failed", message: this.explain(error) });
      this.context.onSettled();
    }
  }

  /** Stops waiting, or clears an outcome. It cannot take back what the wallet has, so that is still followed. */
  dismiss(): void {
    const { state } = this;
    // In these two states, the button says that the visitor has looked at their wallet and wants to go on.
    const allowsAnother =
      (state.phase === "failed" && !!state.blockedBy) ||
      (state.phase === "pending" && isUnanswered(state.sent));
    for (const [key, sent] of this.store.entries()) {
      const forgetAt = Date.now() + (allowsAnother && isUnanswered(sent) ? HOUR_MS : FOLLOW_DISMISSED_MS);
      if (!sent.allowsAnother) this.store.update(key, { isDismissed: true, allowsAnother, forgetAt });
    }
    this.job++;
    this.show({ phase: "idle" });
  }

  /** Whether an earlier transaction may still go through. If so, this shows it. */
  private isBlocked(): boolean {
    const [, sent] = this.store.entries().find(([, { allowsAnother }]) => !allowsAnother) ?? [];
    if (!sent) return false;
    this.show(
      sent.isDismissed
        ? { phase: "failed", message: describeBlocked(sent), blockedBy: sent }
        : { phase: "pending", sent },
    );
    this.resume();
    return true;
  }

  private async sendSteps(job: number, steps: Step[]): Promise<void> {
    for (const [at, step] of steps.entries()) {
      try {
        const sending = step.signForRelay
          ? this.sendByRelay(job, step)
          : this.send(job, step, at === steps.length - 1);
        if (!(await sending) || job !== this.job) return;
      } catch (error) {
        if (error instanceof BatchUnsupportedError && step.batch)
          return this.sendSteps(job, step.batch.apart);
        throw error;
      }
    }
  }

  private async send(job: number, step: Step, isLast: boolean): Promise<boolean> {
    const { site, units, account } = this.context;
    if (job !== this.job) return false;
    this.show({ phase: "checking" });
    const { sent, ask } = await prepareStep(site.client, step, { units, account, isLast });
    await this.requireChain(job);
    const wallet = this.wallet();
    return this.submit(job, sent, { phase: "wallet", label: step.label }, () => ask(wallet));
  }

  private async sendByRelay(job: number, { label, signForRelay }: Step): Promise<boolean> {
    await this.requireChain(job);
    if (job !== this.job || !signForRelay) return false;
    this.show({ phase: "wallet", label: `sign to ${label}, which costs nothing` });
    const sent = { ...(await signForRelay(this.wallet())), isSafe: false, isLast: true };
    return this.submit(job, sent, { phase: "relaying" }, () => submitToRelay(sent, false));
  }

  /** Saves a transaction, hands it over, and returns whether it worked. It throws if it was certainly not sent. */
  private async submit(
    job: number,
    sent: Sent,
    state: TransactionState,
    ask: () => Promise<Partial<Sent>>,
  ): Promise<boolean> {
    if (job !== this.job || this.isBlocked()) return false;
    const { store } = this;
    // The visitor said that these were never sent. Left in place, they would be taken for this one.
    for (const [key, old] of store.entries())
      if (isUnanswered(old) && old.data === sent.data) store.remove(key);

    const key = store.newKey();
    this.asking = key;
    this.show(state);
    const recorder = { save: () => store.set(key, sent), discard: () => store.remove(key) };
    const answered = submitToWallet(this.context.site.client, sent, ask, recorder)
      .finally(() => {
        if (this.asking === key) this.asking = undefined;
      })
      .then((answer) => this.showPending(key, store.update(key, answer)));
    await Promise.race([answered, sleep(PROMPT_MS)]);
    const following = this.follow(key, store.get(key) ?? sent);
    return Promise.race([following, answered.then(() => following)]);
  }

  private follow(key: string, first: Sent): Promise<boolean> {
    const { site, account, currentWallet } = this.context;
    const following =
      this.followed.get(key) ??
      followSent(first, {
        client: site.client,
        store: this.store,
        key,
        wallet: () => (currentWallet()?.address === account ? currentWallet() : undefined),
        onPending: (sent, error) => this.showPending(key, sent, error),
      }).then(({ sent, outcome }) => this.settle(key, sent, outcome));
    this.followed.set(key, following);
    return following;
  }

  private showPending(key: string, sent: Sent | undefined, error?: unknown): void {
    if (!sent || sent.isDismissed || key === this.asking) return;
    this.show({ phase: "pending", sent, trouble: error ? explainError(error) : undefined });
  }

  private async settle(key: string, sent: Sent, outcome: Outcome | undefined): Promise<boolean> {
    const ending = outcome && (await this.describeOutcome(sent, outcome));
    const { isDismissed } = this.store.get(key) ?? sent;
    this.store.remove(key);
    this.followed.delete(key);
    const isAnotherPending = this.store.entries().some(([, other]) => !other.isDismissed);
    // An outcome that nobody waits for must not interrupt a newer transaction.
    if (ending && !(isDismissed && isBusy(this.state))) this.show(ending);
    else if (this.state.phase === "pending" && !isAnotherPending) this.show({ phase: "idle" });
    this.context.onSettled();
    return outcome?.status === "confirmed";
  }

  private async describeOutcome(sent: Sent, outcome: Outcome): Promise<TransactionState> {
    if (outcome.status === "dropped") return { phase: "failed", message: outcome.message };
    if (outcome.status === "confirmed") return { phase: "confirmed", sent, receipt: outcome.receipt };
    const { site, units } = this.context;
    const hash = outcome.receipt.transactionHash;
    return { phase: "failed", message: await explainRevert(site.client, units, sent, hash), hash };
  }

  private async requireChain(job: number): Promise<void> {
    if (job !== this.job || this.wallet().isOnDropChain) return;
    this.show({ phase: "switching" });
    await this.wallet()
      .switchChain()
      .catch((cause: unknown) => {
        throw new ColdmintError(
          `The wallet did not switch to ${this.context.site.client.chain.name}, so nothing was sent. Change the network in the wallet, and try again.`,
          { cause },
        );
      });
  }

  private explain(error: unknown): string {
    if (error instanceof ColdmintError) return explainError(error);
    if (isUserRejection(error)) return "You declined in your wallet, so that transaction was not sent.";
    return explainError(isOutOfFunds(error) ? outOfFunds(this.context.site.client, error) : error);
  }

  private wallet(): Wallet {
    const wallet = this.context.currentWallet();
    if (wallet?.address !== this.context.account)
      throw new ColdmintError("The wallet changed to another account, so the next transaction was not sent.");
    return wallet;
  }

  private show(state: TransactionState): void {
    this.state = state;
    for (const listener of this.listeners) listener();
  }
}

export function isBusy({ phase }: TransactionState): boolean {
  return phase !== "idle" && phase !== "confirmed" && phase !== "failed";
}
