import type { Address, Client } from "viem";
import { isSafe } from "../../sdk/chain/isSafe.ts";
import { simulate, withMargin } from "../../sdk/drop/simulate.ts";
import type { Units } from "../../sdk/drop/words.ts";
import { NotSentError } from "../../sdk/errors.ts";
import { prepareForWallet } from "../../sdk/transaction/submitToWallet.ts";
import type { Wallet } from "../wallet/wallet.ts";
import type { Sent, Step } from "./types.ts";

/** The wallet turned out not to take batches, so the step's calls go one by one. */
export class BatchUnsupportedError extends NotSentError {}

/** `ask` asks the wallet for the transaction, and returns what its answer adds to `sent`. */
export type Prepared = { sent: Sent; ask(wallet: Wallet): Promise<Partial<Sent>> };

/** Checks that a step would succeed, and makes the record that is saved before the wallet is asked. */
export async function prepareStep(
  client: Client,
  { label, call, topics, logData, logsAt, batch }: Step,
  { units, account, isLast }: { units: Units; account: Address; isLast: boolean },
): Promise<Prepared> {
  const [gas, pending] = await Promise.all([
    // A batch's later calls need its earlier ones, so only the first can be simulated.
    simulate(client, units, account, batch?.calls[0] ?? call),
    prepareForWallet(client, { label, account, call, expectedLog: { topics, logData, logsAt } }),
  ]);
  const isContract = pending.nonce === undefined;
  const sent = { ...pending, isSafe: isContract && (await isSafe(client, account)), isLast };
  if (!batch)
    return {
      sent,
      ask: async (wallet) => ({ hash: await wallet.send(call, isContract ? undefined : withMargin(gas)) }),
    };

  const hasApproval = batch.calls.length > 1;
  return {
    sent: { ...sent, nonce: undefined, batch: { hasApproval } },
    async ask(wallet) {
      const id = await wallet.sendBatch(batch.calls, batch.paymasterUrl);
      if (!id) throw new BatchUnsupportedError();
      return { batch: { id, hasApproval } };
    },
  };
}
