import { type Hex, keccak256, type LocalAccount, parseTransaction } from "viem";
import { getBlockNumber, getTransactionCount, sendRawTransaction } from "viem/actions";
import type { ChainClient } from "../../sdk/chain/connect.ts";
import { dataFeeOf } from "../../sdk/chain/dataFee.ts";
import { isOutOfFunds, isUnreachable } from "../../sdk/chain/failures.ts";
import { findReceipt } from "../../sdk/chain/findReceipt.ts";
import { RefusedError } from "../../sdk/drop/refusals.ts";
import { simulate, withMargin } from "../../sdk/drop/simulate.ts";
import type { Drop } from "../../sdk/drop/types.ts";
import type { Reporter } from "../../sdk/reporter.ts";
import { findByNonce } from "../../sdk/transaction/findByNonce.ts";
import { bumpFees, currentFees, type Fees } from "./fees.ts";
import { BEFORE_AMSTERDAM, gasLimitsOn } from "./gasLimits.ts";
import type { Attempt, Entry, Ledger } from "./Ledger.ts";

export type Limits = {
  /** The most gas for one claim. The default depends on the chain's gas costs. */
  maxGas?: number;
  perVault: number;
  perClient: number;
  stuckAfter: number;
  trustProxy?: boolean;
};

export type Relay = {
  client: ChainClient;
  drop: Drop;
  account: LocalAccount;
  ledger: Ledger;
  limits: Limits;
  reporter: Reporter;
};

export const OVER_BUDGET =
  "The relay has spent its gas budget for today. Claim with an ordinary transaction.";

/** Nodes keep only so many transactions of one sender waiting. */
const MAX_IN_FLIGHT = 16;
/** How long an RPC may lag with a receipt, after it has shown the nonce to be used. */
const RECEIPT_LAG_SECONDS = 30;

/** The gas limit for a claim, or a refusal. */
export async function gasFor({ client, drop, account, limits }: Relay, data: Hex): Promise<bigint> {
  const call = { to: drop.address, data, value: 0n };
  const gas = await simulate(client, drop, account.address, call).then(withMargin, (error: unknown) => {
    throw error instanceof RefusedError && error.reason === "TooMuchGas" ? tooMuchGas() : error;
  });
  if (gas <= (limits.maxGas ?? BEFORE_AMSTERDAM.max)) return gas;
  if (limits.maxGas === undefined && gas <= (await gasLimitsOn(client)).max) return gas;
  throw tooMuchGas();
}

function tooMuchGas(): RefusedError {
  return new RefusedError({
    reason: "TooMuchGas",
    message:
      "This claim needs more gas than the relay pays for one. Claim less, or with an ordinary transaction.",
  });
}

/** Processes the ledger's claims: it sends those that are queued, settles those that are mined, and replaces stuck ones. */
export class Sender {
  /** When this process broadcast each transaction. After a restart, everything is broadcast again. */
  private readonly broadcastAt = new Map<Hex, number>();

  constructor(private readonly relay: Relay) {}

  /** Runs one round, and returns whether any claim is still open. */
  async work(): Promise<boolean> {
    const { client, account, ledger } = this.relay;
    const sent = await ledger.sentBy(account.address);
    const queued = await ledger.nextToSend(Math.max(0, MAX_IN_FLIGHT - sent.length));
    if (!sent.length && !queued.length) {
      this.broadcastAt.clear();
      return false;
    }

    const [mined, waiting, fees] = await Promise.all([
      getTransactionCount(client, account),
      getTransactionCount(client, { ...account, blockTag: "pending" }),
      currentFees(client),
    ]);
    await ledger.tidy(account.address, mined);
    for (const entry of sent)
      await ((entry.nonce as number) < mined ? this.settle(entry) : this.retry(entry, fees));
    for (const entry of queued) await this.send(entry, waiting, fees);
    return true;
  }

  private async send(entry: Entry, chainNonce: number, fees: Fees): Promise<void> {
    const { ledger } = this.relay;
    // Simulate again, since the chain may have changed since the claim was accepted.
    const gas = await gasFor(this.relay, entry.data).catch((error: unknown) => {
      if (isUnreachable(error)) throw error;
      // Any other answer is about this claim, which must not hold up those behind it.
      return error instanceof RefusedError
        ? error
        : new RefusedError({
            reason: "Unexpected",
            message: "The chain would not simulate this claim. Try again.",
          });
    });
    if (gas instanceof RefusedError) return ledger.settle(entry, { cost: 0n, error: gas.message });
    if ((await this.attempt(entry, chainNonce, gas, fees)) === "overBudget")
      await ledger.settle(entry, { cost: 0n, error: OVER_BUDGET });
  }

  private async retry(entry: Entry, market: Fees): Promise<void> {
    const raw = entry.attempts.at(-1) as Hex;
    const { stuckAfter } = this.relay.limits;
    const lastBroadcast = this.broadcastAt.get(keccak256(raw));
    // Only a transaction that a node has accepted can be stuck. Raising the fee of any other would not help.
    if (lastBroadcast !== undefined && entry.age >= stuckAfter) {
      const { gas = 0n, gasPrice, maxFeePerGas, maxPriorityFeePerGas = 0n } = parseTransaction(raw);
      const old =
        maxFeePerGas === undefined
          ? { maxFee: gasPrice ?? 0n }
          : { maxFee: maxFeePerGas, tip: maxPriorityFeePerGas };
      if ((await this.attempt(entry, 0, gas, bumpFees(old, market))) !== "overBudget") return;
    }
    if (lastBroadcast === undefined || Date.now() - lastBroadcast > 1000 * stuckAfter)
      await this.broadcast(raw);
  }

  private async attempt(
    entry: Entry,
    chainNonce: number,
    gas: bigint,
    { maxFee, tip }: Fees,
  ): Promise<Attempt | string> {
    const { client, drop, account, ledger } = this.relay;
    const fees =
      tip === undefined ? { gasPrice: maxFee } : { maxFeePerGas: maxFee, maxPriorityFeePerGas: tip };
    const dataFee = await dataFeeOf(client, [{ data: entry.data, gas }]);
    const attempt = await ledger.recordAttempt(entry, account.address, chainNonce, async (nonce) => {
      const raw = await account.signTransaction({
        chainId: client.chain.id,
        to: drop.address,
        data: entry.data,
        gas,
        nonce,
        ...fees,
      });
      return { raw, hash: keccak256(raw), cost: gas * maxFee + dataFee };
    });
    if (typeof attempt === "object") await this.broadcast(attempt.raw);
    return attempt;
  }

  private async broadcast(serializedTransaction: Hex): Promise<void> {
    try {
      await sendRawTransaction(this.relay.client, { serializedTransaction });
    } catch (error) {
      // Other errors mean that the transaction is known, mined or underpriced. The next round finds out which.
      if (isOutOfFunds(error) || isUnreachable(error)) throw error;
    }
    this.broadcastAt.set(keccak256(serializedTransaction), Date.now());
  }

  private async settle(entry: Entry): Promise<void> {
    const { client, ledger, reporter } = this.relay;
    for (const raw of entry.attempts.toReversed()) {
      const receipt = await findReceipt(client, keccak256(raw));
      if (!receipt) continue;
      // A rollup adds a fee for its data.
      const dataFee = BigInt((receipt as { l1Fee?: bigint | null }).l1Fee ?? 0);
      const error =
        receipt.status === "success"
          ? undefined
          : "The claim failed on chain: something changed after it was checked. Sign it again.";
      await ledger.settle(entry, {
        cost: receipt.gasUsed * receipt.effectiveGasPrice + dataFee,
        transaction: receipt.transactionHash,
        error,
      });
      return reporter.note(`${error ? "Failed" : "Claimed"} for ${entry.vault}: ${receipt.transactionHash}`);
    }
    if (entry.age > RECEIPT_LAG_SECONDS && (await this.wasReplaced(entry))) await ledger.requeue(entry);
  }

  /** Whether a transaction that is not the claim's has used its nonce. A missing receipt does not prove that. */
  private async wasReplaced({ nonce, attempts }: Entry): Promise<boolean> {
    const { client, account } = this.relay;
    const query = {
      address: account.address,
      nonce: nonce as number,
      toBlock: await getBlockNumber(client),
    };
    const count = await getTransactionCount(client, {
      address: account.address,
      blockNumber: query.toBlock,
    });
    if (count <= query.nonce) return false;
    const spender = await findByNonce(client, query);
    return !attempts.some((raw) => keccak256(raw) === spender?.hash);
  }
}
