import type { Address, Client, Hex } from "viem";
import { estimateFeesPerGas, getBalance, getGasPrice } from "viem/actions";
import { roundUp, sum } from "../amounts.ts";
import type { ChainClient } from "../chain/connect.ts";
import { dataFeeOf } from "../chain/dataFee.ts";
import type { SharedContract } from "../creation/sharedCode.ts";
import { coinOf } from "../drop/assets.ts";
import { RefusedError } from "../drop/refusals.ts";
import { simulate } from "../drop/simulate.ts";
import type { Drop } from "../drop/types.ts";
import { describeAmount } from "../drop/words.ts";
import { ColdmintError, NoKeyError } from "../errors.ts";
import type { PendingCreation } from "../project/record.ts";
import { formatCount, plural } from "../text.ts";
import type { JobSigner } from "../transaction/sendTransaction.ts";
import type { Change } from "./changes.ts";

/** One transaction of a plan: a call, or a creation. */
export type Step = Omit<Change, "call" | "gas"> & {
  gas: bigint;
  /** A creation's input, as far as it is known. */
  data?: Hex;
} & (
    | { call: Change["call"]; creates?: undefined }
    | { creates: PendingCreation["contract"] | SharedContract["name"]; call?: undefined }
  );

/** A step for a program to read. A creation has no `to`. */
export type PlannedStep = { description: string; details: string[]; gas: bigint; to?: Address; data?: Hex };

export async function describeSteps(client: ChainClient, steps: readonly Step[]): Promise<string[]> {
  const cost = describeAmount(coinOf(client), await estimateCost(client, steps));
  return [
    `On ${client.chain.name} (chain ${client.chain.id}):`,
    ...steps.flatMap(({ description, details, gas }, at) => [
      `  ${at + 1}. ${description} (${formatCount(gas)} gas)`,
      ...details.map((detail) => `       ${detail}`),
    ]),
    `${plural(steps.length, "transaction")}, about ${cost} at the current gas price.`,
  ];
}

export function summarizeSteps(steps: readonly Step[]): PlannedStep[] {
  return steps.map(({ description, details, gas, call }) => ({
    description,
    details,
    gas,
    to: call?.to,
    data: call?.data,
  }));
}

/** Returns the signer, after checking that it is `sender` and can pay for the steps. */
export async function requireSender(
  client: Client,
  signer: JobSigner | undefined,
  sender: Address | undefined,
  steps: readonly Step[],
): Promise<JobSigner> {
  if (!signer) throw new NoKeyError();
  if (sender && signer.account.address !== sender) {
    throw new ColdmintError(
      `Nothing was sent. Only ${sender} can do this, and the ${signer.account.type === "local" ? "key is for" : "wallet is on"} ${signer.account.address}. Use the owner's key.`,
      { code: "WrongSender", values: { required: sender, actual: signer.account.address } },
    );
  }
  await requireBalance(client, signer.account.address, steps);
  return signer;
}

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
          ? new ColdmintError(`Nothing was sent. ${change.description}: ${error.message}`, {
              code: error.code,
              values: { ...error.values, step: change.description },
              cause: error,
            })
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
    3,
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
    3,
  );
  const balance = await getBalance(client, { address });
  if (balance >= needed) return;
  const coin = coinOf(client);
  throw new ColdmintError(
    `Nothing was sent. ${address} has too little balance: it holds ${describeAmount(coin, balance)}, and needs ${describeAmount(coin, needed)} for gas. Fund it, and try again.`,
    { code: "TooLittleForGas", values: { address, balance, needed } },
  );
}

function dataFeeOfSteps(client: Client, steps: readonly Step[]): Promise<bigint> {
  return dataFeeOf(
    client,
    steps.map(({ gas, call, data }) => ({ gas, data: call?.data ?? data })),
  );
}
