// A receipt can come before `latest` shows its block, and the next request may reach a node that is further behind.
// So for a while after a receipt, every read names a block that is no older, and a node that lacks it is asked again.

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
const WATCHFUL_MS = 120_000;
const MAX_PAUSE_MS = 1000;
/** Which parameter names the block. */
const BLOCK_AT: Record<string, number | undefined> = {
  eth_call: 1,
  eth_estimateGas: 1,
  eth_getBalance: 1,
  eth_getBlockByNumber: 0,
  eth_getCode: 1,
  eth_getStorageAt: 2,
  eth_getTransactionCount: 1,
};

const kept = new WeakSet<object>();
const standIns = new WeakMap<object, Client>();

/** A transport whose answers are never older than a receipt that it has given. */
export function keepInStep(transport: Transport, timeoutMs = TIMEOUT_MS): Transport {
  return (parameters) => {
    const made = transport(parameters);
    const request = followReceipts(made.request as Send, timeoutMs) as EIP1193RequestFn;
    kept.add(request);
    return { ...made, request };
  };
}

/** The client itself if it keeps in step, or else always the same stand-in that does. A caller's client is not changed. */
export function inStep<T extends Client>(client: T): T {
  if (kept.has(client.request)) return client;
  // An extended client's own actions would go around the stand-in, so only its settings are taken.
  const standIn =
    standIns.get(client) ??
    createClient({
      ...client,
      transport: keepInStep(transportOf(client)),
    });
  standIns.set(client, standIn);
  return standIn as T;
}

function followReceipts(send: Send, timeoutMs: number): Send {
  let [floor, watchfulUntil] = [0n, 0];
  /** The transactions of the last full block, whose receipts must exist. */
  let [minedIn, mined] = [0n, new Set<unknown>()];

  async function insist(request: Request, options: object | undefined, block: bigint): Promise<unknown> {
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
    if (shown < floor && (await wasWoundBack())) [floor, mined] = [shown, new Set()];
    return max(floor, shown);
  }

  /** A real chain always grows past a reorg. Anvil and Hardhat do not after `evm_revert`, and both answer this method. */
  async function wasWoundBack(): Promise<boolean> {
    const node = await send({ method: "hardhat_metadata" }, { retryCount: 0 }).catch(() => undefined);
    return BigInt(Object(node).latestBlockNumber ?? floor) < floor;
  }

  async function sendWatchfully(request: Request, options?: object): Promise<unknown> {
    const { method, params = [] } = request;
    if (method === "eth_blockNumber") return toHex(await head());
    // It takes no block. Without it, viem asks for the nonce and the gas one by one.
    if (method === "eth_fillTransaction") throw new MethodNotFoundRpcError(new Error(method), { method });
    const at = BLOCK_AT[method];
    if (at === undefined) return send(request, options);

    const tag = params[at] ?? "latest";
    if (tag !== "latest" && tag !== "pending") {
      const isRecent = /^0x[0-9a-f]{1,16}$/i.test(String(tag)) && BigInt(tag as Hex) === floor;
      return isRecent ? insist(request, options, floor) : send(request, options);
    }
    const block = await head();
    const pinned = { method, params: Object.assign([...params], { [at]: toHex(block) }) };
    const answer = await insist(pinned, options, block).catch((error: unknown) => {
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
      ? insist(request, options, minedIn)
      : (Date.now() < watchfulUntil ? sendWatchfully : send)(request, options));

    const { blockNumber, number, transactions } = Object(answer) as Mined;
    if (isReceipt && blockNumber && BigInt(blockNumber) >= floor)
      [floor, watchfulUntil] = [BigInt(blockNumber), Date.now() + WATCHFUL_MS];
    if (number && transactions && request.params?.[1] === true)
      [minedIn, mined] = [BigInt(number), new Set(transactions.map(({ hash }) => hash))];
    return answer;
  };
}

type Mined = { blockNumber?: Hex; number?: Hex; transactions?: { hash: Hex }[] };
