import type { EIP1193RequestFn, Hex, Transport } from "viem";

type Head = { number: Hex };

/**
 * If the latest block is older than the one before, Ponder assumes a reorg and drops the claims after it. But behind a
 * load balancer that only means a lagging node, so the newest block is returned again. A real reorg soon grows past it.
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
      // Ponder mutates the blocks that it is given.
      return structuredClone(newest);
    };
    return { ...made, request: request as EIP1193RequestFn };
  };
}
