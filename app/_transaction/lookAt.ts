import type { Client } from "viem";
import { isSameAddress } from "../../sdk/chain/addresses.ts";
import type { Wallet } from "../_wallet/wallet.ts";
import type { Sent } from "./types.ts";
import { look } from "./watch.ts";

/** Looks once at what was sent. The wallet can name a batch's transaction, but only the chain says that it worked. */
export async function lookAt(
  client: Client,
  wallet: Wallet | undefined,
  earlier: Sent,
): ReturnType<typeof look> {
  const batch = earlier.batch && (await wallet?.batchStatus(earlier.batch.id));
  if (batch?.hasFailed && !batch.hash)
    return { outcome: "dropped", message: "Your wallet gave up on it, so it did not happen. Try again." };
  const sent = { ...earlier, hash: batch?.hash ?? earlier.hash };
  const sighting = await look(client, sent);
  if (sighting.outcome !== "worked") return sighting;

  const { logs, transactionHash, blockNumber } = sighting.receipt;
  if (
    logs.some(({ address, data }) => isSameAddress(address, sent.to) && data.startsWith(sent.logData ?? "0x"))
  )
    return sighting;
  // The log is that of another account, which made the same call.
  return transactionHash === sent.hash
    ? { ...sighting, outcome: "reverted" }
    : { outcome: "pending", sent: { ...sent, nextBlock: String(blockNumber + 1n) } };
}
