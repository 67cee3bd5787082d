import type { Address, Client, Transaction } from "viem";
import { getBlock, getTransactionCount } from "viem/actions";
import { leftOf } from "../amounts.ts";
import { isSameAddress } from "../chain/addresses.ts";
import { isMissingBlock, isUnreachable } from "../chain/failures.ts";
import { ColdmintError } from "../errors.ts";

const UNSETTLED_BLOCKS = 8n;

/**
 * The transaction that used up a nonce by `toBlock`. A node that lags has no receipt and no logs either, so only the
 * block itself shows a replacement. Undefined if the RPC no longer has the state of that time.
 * It throws if the RPC fails or contradicts itself, which says nothing about the transaction.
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
  const spender = transactions.find((one) => isSameAddress(one.from, address) && one.nonce === nonce);
  // While a node adds a block or reorganises, its state can be ahead of its blocks. In an older block, the nonce was
  // used without a transaction of the account's, as an EIP-7702 authorization does.
  if (!spender && toBlock - high < UNSETTLED_BLOCKS)
    throw new ColdmintError(
      `The RPC says that the nonce ${nonce} of ${address} was used in block ${high}, but that block has no such transaction. Wait for it to catch up.`,
      { code: "NonceNotInBlock", values: { address, nonce, block: high } },
    );
  return spender;
}
