import type { Address, Client } from "viem";
import { getCode } from "viem/actions";
import { isUnreachable } from "./failures.ts";

/** The block in which the contract was made, by bisection. An RPC without old state starts from 0. */
export async function firstBlockOf(client: Client, address: Address, latest: bigint): Promise<bigint> {
  let [low, high] = [0n, latest];
  try {
    while (low < high) {
      const middle = (low + high) / 2n;
      if (await getCode(client, { address, blockNumber: middle })) high = middle;
      else low = middle + 1n;
    }
    return low;
  } catch (error) {
    if (isUnreachable(error)) throw error;
    return 0n;
  }
}
