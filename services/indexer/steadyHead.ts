import type { EIP1193RequestFn, Hex, Transport } from "viem";

type Head = { number: Hex };

/**
 * Ponder takes a latest block that is older than the last for a reorg, and drops the claims after it.
 * Behind a load balancer it is only a node that lags, so the newest is given again. A real reorg soon grows past that.
 */
export function withSteadyHead(transport: Transport): Transport {
  return (parameters) => {
    const made = transport(parameters);
    let newest: Head | undefined;
    const request = async (call: { method: string; params?: unknown[] }): Promise<unknown> => {
      const answer = await made.request(call);
      const [tag, isFull] = call.params ?? [];
      if (call.method !== "eth_getBlockByNumber" || tag !== "latest" || !isFull || !answer) return answer;
      if (!newest || BigInt((answer as Head).number) >= BigInt(newest.number)) newest = answer as Head;
      // Ponder changes the blocks that it is given.
      return structuredClone(newest);
    };
    return { ...made, request: request as EIP1193RequestFn };
  };
}
