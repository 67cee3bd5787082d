import type { Client } from "viem";
import { estimateFeesPerGas, getGasPrice } from "viem/actions";
import { max } from "../../sdk/amounts.ts";

/** A chain without EIP-1559 has no `tip`, and `maxFee` is its gas price. */
export type Fees = { maxFee: bigint; tip?: bigint };

export async function currentFees(client: Client): Promise<Fees> {
  try {
    const { maxFeePerGas, maxPriorityFeePerGas } = await estimateFeesPerGas(client);
    return { maxFee: maxFeePerGas, tip: maxPriorityFeePerGas };
  } catch (error) {
    if ((error as Error).name !== "Eip1559FeesNotSupportedError") throw error;
    return { maxFee: await getGasPrice(client) };
  }
}

/** Fees with which a node accepts a replacement: a quarter above the old ones, or the market's if that is more. */
export function bumpFees(old: Fees, market: Fees): Fees {
  const raise = (fee: bigint): bigint => fee + fee / 4n + 1n;
  return {
    maxFee: max(raise(old.maxFee), market.maxFee),
    tip: old.tip === undefined ? undefined : max(raise(old.tip), market.tip ?? 0n),
  };
}
