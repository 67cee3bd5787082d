import { type Hex, toHex } from "viem";
import { min } from "../../../sdk/amounts.ts";
import type { ChainNode } from "../chain.ts";
import { type RpcCall, serve } from "../servers.ts";

type Failure = { code: number; message: string; data?: Hex | { data?: Hex } };
type Answer = { result?: unknown; error?: Failure };

/** Stands before Hardhat, and answers as geth does. It also takes anvil's names for Hardhat's own methods. */
export function proxyAsGeth(nodeUrl: string, gasCap: bigint): Promise<ChainNode> {
  async function ask(method: string, params: unknown[]): Promise<Answer> {
    const response = await fetch(nodeUrl, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }),
    });
    return (await response.json()) as Answer;
  }

  async function askWithinCap(method: string, [request, ...rest]: RpcCall["params"]): Promise<Answer> {
    const gas = min(BigInt(request.gas ?? gasCap), gasCap);
    const { result, error } = await ask(method, [{ ...request, gas: toHex(gas) }, ...rest]);
    return error ? { error: inGethsWords(error, gas) } : { result };
  }

  /** Hardhat takes state overrides only in a call, so this searches as geth does, to within 1.5%. */
  async function estimateByCalls([request, ...rest]: RpcCall["params"]): Promise<Answer> {
    const callWith = (gas: bigint): Promise<Answer> =>
      askWithinCap("eth_call", [{ ...request, gas }, ...rest]);
    let [low, high] = [0n, min(BigInt(request.gas ?? gasCap), gasCap)];
    const { error } = await callWith(high);
    if (error) return { error };
    while ((high - low) * 1000n > high * 15n) {
      const middle = (low + high) / 2n;
      if ((await callWith(middle)).error) low = middle;
      else high = middle;
    }
    return { result: toHex(high) };
  }

  async function answer({ method, params = [] }: RpcCall): Promise<Answer> {
    if (method === "eth_estimateGas" && params[2])
      return estimateByCalls([params[0], params[1] ?? "latest", params[2]]);
    if (method === "eth_call" || method === "eth_estimateGas") return askWithinCap(method, params);
    if (method === "eth_sendTransaction" && !params[0].gas) {
      const estimate = await askWithinCap("eth_estimateGas", params);
      return estimate.error ? estimate : ask(method, [{ ...params[0], gas: estimate.result }]);
    }
    return ask(method.replace(/^anvil_/, "hardhat_"), params);
  }

  const reply = async (call: RpcCall): Promise<object> => ({
    ...(await answer(call)),
    jsonrpc: "2.0",
    id: call.id,
  });
  return serve(async (_request, body) => {
    const calls: RpcCall | RpcCall[] = JSON.parse(body);
    return { body: await (Array.isArray(calls) ? Promise.all(calls.map(reply)) : reply(calls)) };
  });
}

function inGethsWords({ message, data }: Failure, gas: bigint): Failure {
  if (/out of gas|OutOfGas|requires at least \d+ gas/i.test(message))
    return { code: -32000, message: `gas required exceeds allowance (${gas})` };
  if (/revert/i.test(message))
    return { code: 3, message: "execution reverted", data: typeof data === "object" ? data.data : data };
  if (/enough funds/i.test(message))
    return { code: -32000, message: "insufficient funds for gas * price + value" };
  return { code: -32000, message };
}
