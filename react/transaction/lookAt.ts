import type { Client } from "viem";
import type { Wallet } from "../wallet/wallet.ts";
import type { Sent } from "./types.ts";
import { look } from "../../sdk/transaction/checkTransaction.ts";

/** Looks once at what was sent. The wallet can name a batch's transaction, but only the chain says that it worked. */
export async function lookAt(
  client: Client,
  wallet: Wallet | undefined,
  earlier: Sent,
): ReturnType<typeof look> {
  const batch = earlier.batch && (await wallet?.batchStatus(earlier.batch.id));
  if (batch?.hasFailed && !batch.hash)
    return { outcome: "dropped", message: "Your wallet gave up on it, so it did not happen. Try again." };
  return look(client, { ...earlier, hash: batch?.hash ?? earlier.hash });
}
