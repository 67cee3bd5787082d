import type { Client, Transaction } from "viem";
import { getBlock, getTransactionCount } from "viem/actions";
import { isSameAddress } from "../../sdk/chain/addresses.ts";
import { isMissingBlock, isUnreachable } from "../../sdk/chain/failures.ts";
import type { Sent } from "./types.ts";

/**
 * The transaction that used up a nonce. A node that lags has no receipt and no logs either, so only the block itself
 * shows a cancellation. Undefined if the RPC no longer has the state of that time.
 */
export async function findSpender(
  client: Client,
  { account, nonce = 0, nextBlock }: Sent,
  toBlock: bigint,
): Promise<Transaction | undefined> {
  let [low, high] = [BigInt(nextBlock), toBlock];
  try {
    while (low < high) {
      const middle = (low + high) / 2n;
      if ((await getTransactionCount(client, { address: account, blockNumber: middle })) > nonce)
        high = middle;
      else low = middle + 1n;
    }
  } catch (error) {
    if (isUnreachable(error) || isMissingBlock(error)) throw error;
    return undefined;
  }
  const { transactions } = await getBlock(client, { blockNumber: high, includeTransactions: true });
  return transactions.find((one) => isSameAddress(one.from, account) && one.nonce === nonce);
}
