// A receipt can come before `latest` shows its block, and the next request may reach a node that is further behind.
// So for a while after a receipt, every read is pinned to that block or a newer one, and a node that lacks it is asked again.

import {
  type Client,
  createClient,
  type EIP1193RequestFn,
  type Hex,
  MethodNotFoundRpcError,
  type Transport,
  toHex,
} from "viem";
import { max } from "../amounts.ts";
import { isMissingBlock, matches, RpcBehindError } from "./failures.ts";
import { transportOf } from "./transportOf.ts";

type Request = { method: string; params?: unknown[] };
type Send = (request: Request, options?: object) => Promise<unknown>;

const TIMEOUT_MS = 60_000;
/** After this long every working node has the block, and reads no longer need a second request. */
const PIN_DURATION_MS = 120_000;
const MAX_PAUSE_MS = 1000;
/** The index of the parameter that names the block, for each method that has one. */
const BLOCK_PARAMETER: Record<string, number | undefined> = {
  eth_call: 1,
  eth_estimateGas: 1,
  eth_getBalance: 1,
  eth_getBlockByNumber: 0,
  eth_getCode: 1,
  eth_getStorageAt: 2,
  eth_getTransactionCount: 1,
};

const wrappedRequests = new WeakSet<object>();
const wrappers = new WeakMap<object, Client>();

/** A transport whose answers are never older than a receipt that it has returned. */
export function keepInStep(transport: Transport, timeoutMs = TIMEOUT_MS): Transport {
  return (parameters) => {
    const made = transport(parameters);
    const request = followReceipts(made.request as Send, timeoutMs) as EIP1193RequestFn;
    wrappedRequests.add(request);
    return { ...made, request };
  };
}

/** Returns the client itself if it uses `keepInStep`, or else a cached wrapper that does. The given client is not changed. */
export function inStep<T extends Client>(client: T): T {
  if (wrappedRequests.has(client.request)) return client;
  // An extended client's own actions would bypass the wrapper, so only its settings are taken.
  const wrapper =
    wrappers.get(client) ??
    createClient({
      ...client,
      transport: keepInStep(transportOf(client)),
    });
  wrappers.set(client, wrapper);
  return wrapper as T;
}

function followReceipts(send: Send, timeoutMs: number): Send {
  let [minBlock, pinUntil] = [0n, 0];
  /** The transactions of the last full block, whose receipts must exist. */
  let [minedIn, mined] = [0n, new Set<unknown>()];

  async function retryUntilFound(
    request: Request,
    options: object | undefined,
    block: bigint,
  ): Promise<unknown> {
    const deadline = Date.now() + timeoutMs;
    for (let pause = 25; ; pause = Math.min(2 * pause, MAX_PAUSE_MS)) {
      const answer = await send(request, options).catch((error: unknown) => {
        if (isMissingBlock(error)) return null;
        throw error;
      });
      if (answer !== null) return answer;
      if (Date.now() > deadline) throw new RpcBehindError(block);
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }

  async function head(): Promise<bigint> {
    const shown = BigInt((await send({ method: "eth_blockNumber" }, { dedupe: true })) as Hex);
    if (shown < minBlock && (await wasRewound())) [minBlock, mined] = [shown, new Set()];
    return max(minBlock, shown);
  }

  /** A real chain always grows past a reorg. Anvil and Hardhat do not after `evm_revert`, and both answer this method. */
  async function wasRewound(): Promise<boolean> {
    const node = await send({ method: "hardhat_metadata" }, { retryCount: 0 }).catch(() => undefined);
    return BigInt(Object(node).latestBlockNumber ?? minBlock) < minBlock;
  }

  async function sendPinned(request: Request, options?: object): Promise<unknown> {
    const { method, params = [] } = request;
    if (method === "eth_blockNumber") return toHex(await head());
    // This method takes no block. If it is refused, viem asks for the nonce and the gas one by one.
    if (method === "eth_fillTransaction") throw new MethodNotFoundRpcError(new Error(method), { method });
    const at = BLOCK_PARAMETER[method];
    if (at === undefined) return send(request, options);

    const tag = params[at] ?? "latest";
    if (tag !== "latest" && tag !== "pending") {
      const isRecent = /^0x[0-9a-f]{1,16}$/i.test(String(tag)) && BigInt(tag as Hex) === minBlock;
      return isRecent ? retryUntilFound(request, options, minBlock) : send(request, options);
    }
    const block = await head();
    const pinned = { method, params: Object.assign([...params], { [at]: toHex(block) }) };
    const answer = await retryUntilFound(pinned, options, block).catch((error: unknown) => {
      // Some chains' estimates take no block.
      if (params[at] === undefined && matches(error, /too many (arguments|params)/i))
        return send(request, options);
      throw error;
    });
    if (method !== "eth_getTransactionCount" || tag === "latest") return answer;
    return toHex(max(BigInt(answer as Hex), BigInt((await send(request, options)) as Hex)));
  }

  return async (request, options) => {
    const isReceipt = request.method === "eth_getTransactionReceipt";
    const answer = await (isReceipt && mined.has(request.params?.[0])
      ? retryUntilFound(request, options, minedIn)
      : (Date.now() < pinUntil ? sendPinned : send)(request, options));

    const { blockNumber, number, transactions } = Object(answer) as Mined;
    if (isReceipt && blockNumber && BigInt(blockNumber) >= minBlock)
      [minBlock, pinUntil] = [BigInt(blockNumber), Date.now() + PIN_DURATION_MS];
    if (number && transactions && request.params?.[1] === true)
      [minedIn, mined] = [BigInt(number), new Set(transactions.map(({ hash }) => hash))];
    return answer;
  };
}

type Mined = { blockNumber?: Hex; number?: Hex; transactions?: { hash: Hex }[] };
