import { type Address, zeroHash } from "viem";
import { getBlockNumber, getCode, getTransactionCount } from "viem/actions";
import { isOutOfFunds } from "../../sdk/chain/failures.ts";
import { isSafe } from "../../sdk/chain/isSafe.ts";
import { outOfFunds, simulate, withMargin } from "../../sdk/drop/simulate.ts";
import type { Units } from "../../sdk/drop/words.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { explainError, isRejection } from "../explainError.ts";
import type { Site } from "../site.ts";
import { recall, remember } from "../storage.ts";
import type { Wallet } from "../wallet/wallet.ts";
import { explainRevert } from "./explainRevert.ts";
import { lookAt } from "./lookAt.ts";
import type { Sent, Step, TransactionState } from "./types.ts";
import { pause } from "../../sdk/transaction/checkTransaction.ts";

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
      await this.take(job, await plan());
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

  private async take(job: number, steps: Step[]): Promise<void> {
    for (const [at, step] of steps.entries()) {
      const sent = await (step.relay
        ? this.sendByRelay(job, step)
        : this.send(job, step, at === steps.length - 1));
      if (!sent && step.batch && job === this.job) return this.take(job, step.batch.apart);
      if (!sent || !(await this.follow(job, sent))) return;
    }
  }

  /** Gives nothing if the job was abandoned, or the wallet takes no batch. */
  private async send(job: number, step: Step, isLast: boolean): Promise<Sent | undefined> {
    const { label, call, topics, logData, logsAt, batch } = step;
    const { site, units, account } = this.owner;
    const { client } = site;
    this.set(job, { phase: "checking" });
    const [gas, code, block, nonce] = await Promise.all([
      // A batch's later calls need its earlier ones.
      simulate(client, units, account, batch?.calls[0] ?? call),
      getCode(client, { address: account }),
      getBlockNumber(client),
      getTransactionCount(client, { address: account, blockTag: "pending" }),
    ]);
    const isContract = !!code && !code.startsWith(DELEGATED_CODE);
    const waitsForSigners = isContract && (await isSafe(client, account));

    await this.requireChain(job);
    if (job !== this.job) return undefined;
    this.set(job, { phase: "wallet", label });
    const { to, data, value } = call;
    const sent = {
      label,
      account,
      to,
      data,
      value: String(value),
      topics,
      logData,
      logsAt,
      nextBlock: String(block + 1n),
      isSafe: waitsForSigners,
      isLast,
    };
    if (batch) {
      const id = await this.wallet().sendBatch(batch.calls, batch.paymasterUrl);
      return id ? { ...sent, hash: zeroHash, batch: { id, hasApproval: batch.calls.length > 1 } } : undefined;
    }
    const hash = await this.wallet().send(call, isContract ? undefined : withMargin(gas));
    return { ...sent, hash, nonce: isContract ? undefined : nonce };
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
    const { site, units, account, storageKey } = this.owner;
    let trouble: string | undefined;
    let sent = first;
    while (job === this.job) {
      remember(storageKey, sent);
      this.set(job, { phase: "pending", sent, trouble });
      const wallet = this.owner.currentWallet();
      const sighting = await lookAt(
        site.client,
        wallet?.address === account ? wallet : undefined,
        sent,
      ).catch((error: unknown) => ({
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
          message: await explainRevert(site.client, units, sent, sighting.receipt.transactionHash),
          hash: sighting.receipt.transactionHash,
        });
      return sighting.outcome === "worked";
    }
    return false;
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
