import type { Address, Client, Transaction } from "viem";
import { getBlock, getTransactionCount } from "viem/actions";
import { leftOf } from "../amounts.ts";
import { isSameAddress } from "../chain/addresses.ts";
import { isMissingBlock, isUnreachable } from "../chain/failures.ts";

/**
 * The transaction that used up a nonce by `toBlock`. A node that lags has no receipt and no logs either, so only the
 * block itself shows a replacement. Undefined if the RPC no longer has the state of that time.
 */
export async function findByNonce(
  client: Client,
  { address, nonce, toBlock }: { address: Address; nonce: number; toBlock: bigint },
): Promise<Transaction | undefined> {
  const isSpentAt = async (blockNumber: bigint): Promise<boolean> =>
    (await getTransactionCount(client, { address, blockNumber })) > nonce;
  let [low, high] = [leftOf(toBlock, 1n), toBlock];
  try {
    // From the newest block backwards, since most nodes keep only recent state.
    for (let step = 2n; low > 0n && (await isSpentAt(low)); step *= 2n)
      [low, high] = [leftOf(low, step), low];
    while (high - low > 1n) {
      const middle = (low + high) / 2n;
      if (await isSpentAt(middle)) high = middle;
      else low = middle;
    }
  } catch (error) {
    if (isUnreachable(error) || isMissingBlock(error)) throw error;
    return undefined;
  }
  const { transactions } = await getBlock(client, { blockNumber: high, includeTransactions: true });
  return transactions.find((one) => isSameAddress(one.from, address) && one.nonce === nonce);
}
