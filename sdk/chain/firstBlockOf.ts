import type { Address, Client } from "viem";
import { getCode } from "viem/actions";
import { isUnreachable } from "./failures.ts";

/** Finds the block in which a contract was created, by binary search. Returns 0 if the RPC has no historical state. */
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
