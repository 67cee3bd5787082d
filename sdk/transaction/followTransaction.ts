// The one loop that follows a transaction, for the command, the library, the site and the embed. The rule: once a
// transaction may have left, find out what became of it. Never call it refused, and never send it again as a new one.
import type { Client } from "viem";
import { NotSentError } from "../errors.ts";
import { checkTransaction } from "./checkTransaction.ts";
import type { Outcome, PendingTransaction, StillPending } from "./types.ts";

/** `error` is why this round brought no news: the RPC failed, or the node or relay did not take the transaction. */
export type Progress = Omit<StillPending, "status"> & { error?: unknown };

export type FollowOptions<T> = {
  /** Saves and shows the progress, and pauses. It returns the transaction to check next, or undefined to stop. */
  onPending(progress: Progress): Promise<T | undefined>;
  /** Hands the very same signed bytes over again, which cannot make a second transaction. */
  resubmit?(transaction: T): Promise<unknown>;
  /** By default, `checkTransaction`. */
  check?(transaction: T): Promise<Outcome | StillPending>;
};

/** Checks a transaction until it has an outcome, or until `onPending` stops it. A failing RPC never ends it. */
export async function followTransaction<T extends PendingTransaction>(
  client: Client,
  first: T,
  { onPending, resubmit, check = (transaction) => checkTransaction(client, transaction) }: FollowOptions<T>,
): Promise<Outcome | undefined> {
  for (let transaction: T | undefined = first; transaction; ) {
    let progress: Progress = { learned: {}, isMissing: false };
    try {
      const result = await check(transaction);
      if (result.status !== "pending") return result;
      progress = result;
      if (result.isMissing) await resubmit?.(transaction);
    } catch (error) {
      if (error instanceof NotSentError) return { status: "dropped", message: error.message };
      progress = { ...progress, error };
    }
    transaction = await onPending(progress);
  }
  return undefined;
}
