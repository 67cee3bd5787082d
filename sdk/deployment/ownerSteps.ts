import type { Address, Client, Hex } from "viem";
import { estimateFeesPerGas, getBalance, getGasPrice } from "viem/actions";
import { sum } from "../amounts.ts";
import { dataFeeOf } from "../chain/dataFee.ts";
import { coinOf } from "../drop/getDrop.ts";
import { RefusedError } from "../drop/refusals.ts";
import { simulate } from "../drop/simulate.ts";
import type { Drop } from "../drop/types.ts";
import { describeAmount } from "../drop/words.ts";
import { ColdmintError } from "../errors.ts";
import type { Change } from "./findChanges.ts";
import type { PendingCreation } from "./record.ts";
import type { SharedContract } from "./sharedCode.ts";

/** One transaction of a plan: a call, or a creation. */
export type Step = Omit<Change, "call" | "gas"> & {
  gas: bigint /** A creation's input, as far as it is known. */;
  data?: Hex;
} & (
    | { call: Change["call"]; creates?: undefined }
    | { creates: PendingCreation["contract"] | SharedContract["name"]; call?: undefined }
  );

/** Simulates each change as its sender, so that one that would fail is refused before any is sent. */
export async function estimateChanges(
  client: Client,
  drop: Drop,
  sender: Address,
  changes: Change[],
): Promise<Step[]> {
  const steps: Step[] = [];
  for (const change of changes) {
    const previous = change.followsAnother
      ? steps.findLast(({ description }) => description.startsWith("Add the stage"))
      : undefined;
    const gas =
      change.gas ??
      previous?.gas ??
      (await simulate(client, drop, sender, change.call).catch((error: unknown) => {
        throw error instanceof RefusedError
          ? new ColdmintError(`Nothing was sent. ${change.description}: ${error.message}`, { cause: error })
          : error;
      }));
    steps.push({ ...change, gas });
  }
  return steps;
}

/** What the steps cost at today's prices, a rollup's data fee included, rounded up to three digits. */
export async function estimateCost(client: Client, steps: readonly Step[]): Promise<bigint> {
  return roundUp(
    sum(steps.map(({ gas }) => gas)) * (await getGasPrice(client)) + (await dataFeeOfSteps(client, steps)),
  );
}

/** A node takes a transaction only if the sender could pay its highest fee. */
export async function requireBalance(
  client: Client,
  address: Address,
  steps: readonly Step[],
): Promise<void> {
  const fee = await estimateFeesPerGas(client).then(
    ({ maxFeePerGas }) => maxFeePerGas,
    () => getGasPrice(client),
  );
  const needed = roundUp(
    ((sum(steps.map(({ gas }) => gas)) * fee + (await dataFeeOfSteps(client, steps))) * 11n) / 10n,
  );
  const balance = await getBalance(client, { address });
  if (balance >= needed) return;
  const coin = coinOf(client);
  throw new ColdmintError(
    `Nothing was sent. ${address} has too little balance: it holds ${describeAmount(coin, balance)}, and needs ${describeAmount(coin, needed)} for gas. Fund it, and try again.`,
  );
}

function dataFeeOfSteps(client: Client, steps: readonly Step[]): Promise<bigint> {
  return dataFeeOf(
    client,
    steps.map(({ gas, call, data }) => ({ gas, data: call?.data ?? data })),
  );
}

function roundUp(amount: bigint): bigint {
  const unit = 10n ** BigInt(Math.max(0, String(amount).length - 3));
  return ((amount + unit - 1n) / unit) * unit;
}
