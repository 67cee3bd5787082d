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
import { currentFees, type Fees, outbid } from "./fees.ts";
import { BEFORE_AMSTERDAM, gasLimitsOn } from "./gasLimits.ts";
import type { Attempt, Entry, Ledger } from "./Ledger.ts";

export type Limits = {
  /** By default, what suits the chain. */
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
  if (gas <= (limits.maxGas ?? BEFORE_AMSTERDAM.most)) return gas;
  if (limits.maxGas === undefined && gas <= (await gasLimitsOn(client)).most) return gas;
  throw tooMuchGas();
}

function tooMuchGas(): RefusedError {
  return new RefusedError({
    reason: "TooMuchGas",
    message:
      "This claim needs more gas than the relay pays for one. Claim less, or with an ordinary transaction.",
  });
}

/** Moves the ledger's claims on: sends the queued, settles the mined, and replaces the stuck. */
export class Sender {
  /** What this process has handed to the node, and when. After a restart, everything is handed over again. */
  private readonly broadcast = new Map<Hex, number>();

  constructor(private readonly relay: Relay) {}

  /** One round. Gives whether any claim is still open. */
  async work(): Promise<boolean> {
    const { client, account, ledger } = this.relay;
    const sent = await ledger.sentBy(account.address);
    const queued = await ledger.nextToSend(Math.max(0, MAX_IN_FLIGHT - sent.length));
    if (!sent.length && !queued.length) {
      this.broadcast.clear();
      return false;
    }

    const [mined, waiting, fees] = await Promise.all([
      getTransactionCount(client, account),
      getTransactionCount(client, { ...account, blockTag: "pending" }),
      currentFees(client),
    ]);
    await ledger.tidy(account.address, mined);
    for (const entry of sent)
      await ((entry.nonce as number) < mined ? this.settle(entry) : this.push(entry, fees));
    for (const entry of queued) await this.send(entry, waiting, fees);
    return true;
  }

  private async send(entry: Entry, chainNonce: number, fees: Fees): Promise<void> {
    const { ledger } = this.relay;
    // The chain has moved on since the claim was taken.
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

  private async push(entry: Entry, market: Fees): Promise<void> {
    const raw = entry.attempts.at(-1) as Hex;
    const { stuckAfter } = this.relay.limits;
    const lastHanded = this.broadcast.get(keccak256(raw));
    // Only what a node has taken can be stuck. Raising the fee of anything else would help nobody.
    if (lastHanded !== undefined && entry.age >= stuckAfter) {
      const { gas = 0n, gasPrice, maxFeePerGas, maxPriorityFeePerGas = 0n } = parseTransaction(raw);
      const old =
        maxFeePerGas === undefined
          ? { ceiling: gasPrice ?? 0n }
          : { ceiling: maxFeePerGas, tip: maxPriorityFeePerGas };
      if ((await this.attempt(entry, 0, gas, outbid(old, market))) !== "overBudget") return;
    }
    if (lastHanded === undefined || Date.now() - lastHanded > 1000 * stuckAfter) await this.handOver(raw);
  }

  private async attempt(
    entry: Entry,
    chainNonce: number,
    gas: bigint,
    { ceiling, tip }: Fees,
  ): Promise<Attempt | string> {
    const { client, drop, account, ledger } = this.relay;
    const fees =
      tip === undefined ? { gasPrice: ceiling } : { maxFeePerGas: ceiling, maxPriorityFeePerGas: tip };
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
      return { raw, hash: keccak256(raw), cost: gas * ceiling + dataFee };
    });
    if (typeof attempt === "object") await this.handOver(attempt.raw);
    return attempt;
  }

  private async handOver(serializedTransaction: Hex): Promise<void> {
    try {
      await sendRawTransaction(this.relay.client, { serializedTransaction });
    } catch (error) {
      // A node that knows the transaction, has mined it or finds it too cheap has answered. The next round sees which.
      if (isOutOfFunds(error) || isUnreachable(error)) throw error;
    }
    this.broadcast.set(keccak256(serializedTransaction), Date.now());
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
    const question = {
      address: account.address,
      nonce: nonce as number,
      toBlock: await getBlockNumber(client),
    };
    const count = await getTransactionCount(client, {
      address: account.address,
      blockNumber: question.toBlock,
    });
    if (count <= question.nonce) return false;
    const spender = await findByNonce(client, question);
    return !attempts.some((raw) => keccak256(raw) === spender?.hash);
  }
}
