import type { Client } from "viem";
import { checkTransaction } from "../../sdk/transaction/checkTransaction.ts";
import { followTransaction } from "../../sdk/transaction/followTransaction.ts";
import { submitToRelay } from "../../sdk/transaction/submitToRelay.ts";
import type { Outcome, StillPending } from "../../sdk/transaction/types.ts";
import { sleep } from "../../sdk/wait.ts";
import type { Wallet } from "../wallet/wallet.ts";
import type { SentStore } from "./SentStore.ts";
import type { Sent } from "./types.ts";

const POLL_MS = 1500;
/** For a Safe's signers, and for a transaction that the visitor no longer waits for. */
const SLOW_POLL_MS = 4000;

type Following = {
  client: Client;
  store: SentStore;
  key: string;
  /** The transaction's wallet, if that is connected now. */
  wallet(): Wallet | undefined;
  onPending(sent: Sent, error: unknown): void;
};

/** Follows a stored transaction until it has an outcome. It has none if it is removed from the store before that. */
export async function followSent(
  first: Sent,
  { client, store, key, wallet, onPending }: Following,
): Promise<{ sent: Sent; outcome?: Outcome }> {
  let sent = first;
  const check = (current: Sent): Promise<Outcome | StillPending> => checkSent(client, wallet(), current);
  const outcome = await followTransaction(client, first, {
    check,
    // Once the visitor has stopped waiting, an order that never arrived is left at that.
    resubmit: async (current) => current.isDismissed || submitToRelay(current, true),
    async onPending({ learned, error }) {
      const updated = store.update(key, learned);
      if (!updated || Date.now() > (updated.forgetAt ?? Number.POSITIVE_INFINITY)) return undefined;
      sent = updated;
      onPending(sent, error);
      await pauseWhileHidden(sent.isSafe || sent.isDismissed ? SLOW_POLL_MS : POLL_MS);
      sent = store.get(key) ?? sent;
      return sent;
    },
  });
  if (outcome) return { sent, outcome };
  // Another tab may have seen the outcome first.
  const last = await check(sent).catch(() => undefined);
  return { sent, outcome: last?.status === "pending" ? undefined : last };
}

/** The wallet can name a batch's transaction, but only the chain says that it worked. */
async function checkSent(
  client: Client,
  wallet: Wallet | undefined,
  sent: Sent,
): Promise<Outcome | StillPending> {
  const batch = sent.batch?.id ? await wallet?.batchStatus(sent.batch.id) : undefined;
  if (batch?.hasFailed && !batch.hash)
    return { status: "dropped", message: "Your wallet gave up on it, so it did not happen. Try again." };
  return checkTransaction(client, { ...sent, hash: batch?.hash ?? sent.hash });
}

/** Waits a while, and then until the tab is visible. */
async function pauseWhileHidden(milliseconds: number): Promise<void> {
  await sleep(milliseconds);
  while (document.visibilityState === "hidden") {
    await new Promise((resolve) => document.addEventListener("visibilitychange", resolve, { once: true }));
  }
}
