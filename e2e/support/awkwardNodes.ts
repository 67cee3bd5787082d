// Real chains' and providers' habits, in front of a test's anvil.

import { type Hex, keccak256, toHex, zeroHash } from "viem";
import { artifact } from "./artifact.ts";
import { type ChainNode, startChain, type TestChain } from "./chain.ts";
import { proxyRpc, type Reply, type RpcCall, rpcError } from "./servers.ts";

const READS = /^eth_(call|estimateGas|getBalance|getCode|getTransactionCount)$/;
// biome-ignore lint/suspicious/noExplicitAny: each method has its own result
const resultOf = ({ body }: Reply): any => (body as { result?: unknown }).result;
const answer = ({ id }: RpcCall, result: unknown): Reply => ({ body: { jsonrpc: "2.0", id, result } });

/** What a geth says whose newest block is `head`. */
export async function answerAt(chain: TestChain, head: bigint, call: RpcCall): Promise<Reply> {
  async function ask(params: unknown[]): Promise<Reply> {
    const init = { method: "POST", headers: { "content-type": "application/json" } };
    return {
      body: await (await fetch(chain.url, { ...init, body: JSON.stringify({ ...call, params }) })).json(),
    };
  }
  const { method, params = [] } = call;
  if (method === "eth_blockNumber") return answer(call, toHex(head));
  if (method === "eth_fillTransaction") return rpcError(call, -32601, "the method does not exist");
  const at = READS.test(method) ? 1 : method === "eth_getBlockByNumber" ? 0 : undefined;
  if (at === undefined) {
    const reply = await ask(params);
    return BigInt(resultOf(reply)?.blockNumber ?? 0) > head ? answer(call, null) : reply;
  }
  const block = /^0x/.test(params[at] ?? "") ? BigInt(params[at]) : head;
  if (block > head) return at ? rpcError(call, -32000, "header not found") : answer(call, null);
  return ask(Object.assign([...params], { [at]: toHex(block) }));
}

/** As Base: a receipt comes at once, without its block's hash, and the block only some requests later. */
export async function withEarlyReceipts(chain: TestChain, requestsLate = 4): Promise<ChainNode> {
  let [left, shown] = [0, 0n];
  return proxyRpc(chain.url, async (call, forward) => {
    if (/^eth_send/.test(call.method)) {
      [left, shown] = [requestsLate, await chain.client.getBlockNumber()];
      return undefined;
    }
    if (left <= 0) return undefined;
    if (call.method === "eth_getTransactionReceipt") {
      const receipt = resultOf(await forward());
      return answer(call, receipt && { ...receipt, blockHash: zeroHash });
    }
    left--;
    return answerAt(chain, shown, call);
  });
}

/** A load balancer. Two requests in three reach a node that never sees the last transaction sent through it. */
export async function withLaggingNodes(chain: TestChain): Promise<ChainNode> {
  let shown: bigint | undefined;
  let turn = 0;
  // Seeded, and not in a cycle, which a loop of requests could fall in step with.
  const lags = (): boolean => BigInt(keccak256(toHex(++turn))) % 3n > 0n;
  return proxyRpc(chain.url, async (call) => {
    if (/^eth_send/.test(call.method)) shown = await chain.client.getBlockNumber();
    else if (shown !== undefined && lags()) return answerAt(chain, shown, call);
    return undefined;
  });
}

/** A geth without old state, and without the logs before `firstKept`. */
export async function withPrunedHistory(chain: TestChain, firstKept: bigint): Promise<ChainNode> {
  return proxyRpc(chain.url, (call) => {
    const isOld = (block?: Hex): boolean => /^0x/.test(block ?? "") && BigInt(block as Hex) < firstKept;
    if (READS.test(call.method) && isOld(call.params[1])) return rpcError(call, -32000, "missing trie node");
    if (call.method !== "eth_getLogs" || !isOld(call.params[0].fromBlock)) return undefined;
    return BigInt(call.params[0].fromBlock)
      ? rpcError(call, 4444, "pruned history unavailable")
      : rpcError(call, -32000, "failed to get logs for block #0 (0xd4e567..cb8fa3)");
  });
}

/** A provider that gives the logs of only so many blocks at a time. */
export async function withLogLimit({ url }: ChainNode, maxBlocks: bigint): Promise<ChainNode> {
  return proxyRpc(url, (call) => {
    if (call.method !== "eth_getLogs") return undefined;
    const { fromBlock, toBlock } = call.params[0];
    if (BigInt(toBlock) - BigInt(fromBlock) < maxBlocks) return undefined;
    return rpcError(call, -32600, `You can make eth_getLogs requests with up to a ${maxBlocks} block range.`);
  });
}

/** A chain that holds transactions to EIP-7825's cap. */
export function startCappedChain(): Promise<TestChain> {
  return startChain({ args: ["--hardfork", "osaka", "--enable-tx-gas-limit"] });
}

/** Stands before a capped chain, and holds estimates to the cap as well, as geth does. */
export async function withCappedEstimates(chain: TestChain): Promise<ChainNode> {
  return proxyRpc(chain.url, async (call) => {
    if (call.method !== "eth_estimateGas") return undefined;
    const [request, ...rest] = call.params;
    return answerAt(chain, await chain.client.getBlockNumber(), {
      ...call,
      params: [{ gas: toHex(2 ** 24), ...request }, ...rest],
    });
  });
}

/** Gives a chain the OP Stack's price oracle, which asks so much for each byte. Anvil does not collect it. */
export async function chargeForData(chain: TestChain, weiPerByte: bigint): Promise<void> {
  const address = "0x420000000000000000000000000000000000000F";
  await chain.client.setCode({ address, bytecode: artifact("L1FeeOracle").runtime });
  await chain.client.setStorageAt({ address, index: 0, value: toHex(weiPerByte, { size: 32 }) });
}
