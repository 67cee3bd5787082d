import type { Address, TransactionReceipt } from "viem";
import { getBlockNumber, getCode, getTransaction, getTransactionCount } from "viem/actions";
import { isSameAddress } from "../../sdk/chain/addresses.ts";
import { isOutOfFunds } from "../../sdk/chain/failures.ts";
import { isSafe } from "../../sdk/chain/isSafe.ts";
import { RefusedError } from "../../sdk/drop/refusals.ts";
import { outOfFunds, simulate, withMargin } from "../../sdk/drop/simulate.ts";
import type { Units } from "../../sdk/drop/words.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { explainError, isRejection } from "../_site/explainError.ts";
import type { Site } from "../_site/site.ts";
import { recall, remember } from "../_site/storage.ts";
import type { Wallet } from "../_wallet/wallet.ts";
import type { Sent, Step, TransactionState } from "./types.ts";
import { look, pause } from "./watch.ts";

const LOOK_MS = 1500;
const SAFE_LOOK_MS = 4000;
/** The code of an EIP-7702 account, which still sends its own transactions. */
const DELEGATED_CODE = "0xef0100";

type Owner = {
  site: Site;
  units: Units;
  account: Address;
  storageKey: string;
  currentWallet(): Wallet | undefined;
  onSettled(): void;
};

/** The life of one account's transactions on one page: simulate, wallet, pending, and then confirmed or failed. */
export class Lifecycle {
  state: TransactionState = { phase: "idle" };
  private readonly listeners = new Set<() => void>();
  /** Goes up when a job starts or is abandoned, which ends the one before. */
  private job = 0;

  constructor(private readonly owner: Owner) {}

  subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Goes on waiting for what was pending before a reload. */
  resume(): void {
    const sent = recall<Sent>(this.owner.storageKey);
    if (sent && this.state.phase === "idle") this.run((job) => this.follow(job, sent));
  }

  start(plan: () => Promise<Step[]> | Step[]): void {
    if (isBusy(this.state)) return;
    this.run(async (job) => {
      this.set(job, { phase: "checking" });
      const steps = await plan();
      for (const [at, step] of steps.entries()) {
        const sent = await (step.relay
          ? this.sendByRelay(job, step)
          : this.send(job, step, at === steps.length - 1));
        if (!sent || !(await this.follow(job, sent))) return;
      }
    });
  }

  /** Stops waiting, or clears an outcome. It cannot take back what the wallet has. */
  dismiss(): void {
    remember(this.owner.storageKey, undefined);
    this.set(++this.job, { phase: "idle" });
  }

  private async run(work: (job: number) => Promise<unknown>): Promise<void> {
    const job = ++this.job;
    try {
      await work(job);
    } catch (error) {
      this.set(job, { phase: "failed", message: this.explain(error) });
    }
    this.owner.onSettled();
  }

  private async send(job: number, { label, call, topics }: Step, isLast: boolean): Promise<Sent | undefined> {
    const { site, units, account } = this.owner;
    const { client } = site;
    this.set(job, { phase: "checking" });
    const [gas, code, block, nonce] = await Promise.all([
      simulate(client, units, account, call),
      getCode(client, { address: account }),
      getBlockNumber(client),
      getTransactionCount(client, { address: account, blockTag: "pending" }),
    ]);
    const isContract = !!code && !code.startsWith(DELEGATED_CODE);
    const waitsForSigners = isContract && (await isSafe(client, account));

    await this.requireChain(job);
    if (job !== this.job) return undefined;
    this.set(job, { phase: "wallet", label });
    const hash = await this.wallet().send(call, isContract ? undefined : withMargin(gas));
    const { to, data } = call;
    return {
      label,
      hash,
      account,
      to,
      data,
      topics,
      nextBlock: String(block + 1n),
      nonce: isContract ? undefined : nonce,
      isSafe: waitsForSigners,
      isLast,
    };
  }

  private async sendByRelay(
    job: number,
    { label, call: { to, data }, topics, relay }: Step,
  ): Promise<Sent | undefined> {
    const { site, account } = this.owner;
    const block = await getBlockNumber(site.client);
    await this.requireChain(job);
    if (job !== this.job || !relay) return undefined;
    this.set(job, { phase: "wallet", label: `sign to ${label}, which costs nothing` });
    const relayed = await relay(this.wallet(), () => this.set(job, { phase: "relaying" }));
    return {
      label,
      ...relayed,
      account,
      to,
      data,
      topics,
      nextBlock: String(block + 1n),
      isSafe: false,
      isLast: true,
    };
  }

  private async requireChain(job: number): Promise<void> {
    const { client } = this.owner.site;
    if (!this.wallet().isOnDropChain) {
      this.set(job, { phase: "switching" });
      await this.wallet()
        .switchChain()
        .catch((cause: unknown) => {
          throw new ColdmintError(
            `The wallet did not switch to ${client.chain.name}, so nothing was sent. Change the network in the wallet, and try again.`,
            { cause },
          );
        });
    }
  }

  /** Whether the transaction worked. An RPC that fails says nothing about it, so the waiting goes on. */
  private async follow(job: number, first: Sent): Promise<boolean> {
    const { site, storageKey } = this.owner;
    let trouble: string | undefined;
    let sent = first;
    while (job === this.job) {
      remember(storageKey, sent);
      this.set(job, { phase: "pending", sent, trouble });
      const sighting = await look(site.client, sent).catch((error: unknown) => ({
        outcome: "unknown" as const,
        error,
      }));
      trouble = sighting.outcome === "unknown" ? explainError(sighting.error) : undefined;
      if (sighting.outcome === "pending") sent = sighting.sent;
      if (sighting.outcome === "pending" || sighting.outcome === "unknown" || job !== this.job) {
        await pause(sent.isSafe ? SAFE_LOOK_MS : LOOK_MS);
        continue;
      }

      remember(storageKey, undefined);
      if (sighting.outcome === "dropped")
        this.set(job, {
          phase: "failed",
          message: sighting.message,
        });
      else if (sighting.outcome === "worked")
        this.set(job, { phase: "confirmed", sent, receipt: sighting.receipt });
      else
        this.set(job, {
          phase: "failed",
          message: await this.explainRevert(sent, sighting.receipt),
          hash: sighting.receipt.transactionHash,
        });
      return sighting.outcome === "worked";
    }
    return false;
  }

  /** A receipt gives no reason. Running the transaction again does. */
  private async explainRevert(
    { account, to, data }: Sent,
    { transactionHash }: TransactionReceipt,
  ): Promise<string> {
    const { site, units } = this.owner;
    const lead = "The transaction failed, and cost only its gas.";
    try {
      const mined = await getTransaction(site.client, { hash: transactionHash });
      // A relay's call is its own. A contract wallet's wraps ours.
      const isDirect = isSameAddress(mined.to ?? undefined, to);
      await simulate(site.client, units, isDirect ? mined.from : account, {
        to,
        data: isDirect ? mined.input : data,
        value: mined.value,
      });
    } catch (error) {
      if (error instanceof RefusedError) return `${lead} ${error.message}`;
    }
    return `${lead} Try again.`;
  }

  private explain(error: unknown): string {
    if (error instanceof ColdmintError) return explainError(error);
    if (isRejection(error)) return "You declined in your wallet, so that transaction was not sent.";
    return explainError(isOutOfFunds(error) ? outOfFunds(this.owner.site.client, error) : error);
  }

  private wallet(): Wallet {
    const wallet = this.owner.currentWallet();
    if (wallet?.address !== this.owner.account)
      throw new ColdmintError("The wallet changed to another account, so the next transaction was not sent.");
    return wallet;
  }

  private set(job: number, state: TransactionState): void {
    if (job !== this.job) return;
    this.state = state;
    for (const listener of this.listeners) listener();
  }
}

export function isBusy({ phase }: TransactionState): boolean {
  return phase !== "idle" && phase !== "confirmed" && phase !== "failed";
}
