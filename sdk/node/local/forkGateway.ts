// anvil is never given the URL of the RPC that it forks, which may hold a key. It would show in the list of processes,
// in anvil's errors, and to any web page that asks it for `anvil_nodeInfo`. It gets this gateway's address instead.
import { randomUUID } from "node:crypto";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { http } from "viem";
import { isRateLimit } from "../../chain/failures.ts";
import { ColdmintError, findInCauses, summarize, withoutUrls } from "../../errors.ts";
import { closeServer, listen } from "./listen.ts";

export type ForkGateway = { url: string; stop(): Promise<void> };

type RpcRequest = { id?: unknown; method?: unknown; params?: unknown };
type RpcError = { code: number; message: string; data?: string };

/** Only reads pass, so nothing that is done to the fork can change the real chain. */
const READS =
  /^(eth_(get\w+|call|chainId|blockNumber|gasPrice|maxPriorityFeePerGas|blobBaseFee|feeHistory|estimateGas|createAccessList)|net_version|(debug_trace|trace_)\w+)$/;
const METHOD_NOT_FOUND = -32601;
const INTERNAL_ERROR = -32603;
const TOO_MANY_REQUESTS = 429;
const TIMEOUT_MS = 40_000;
/** Shorter parts of a URL, such as "v2", are no keys, and hiding them would garble an error. */
const MIN_KEY_LENGTH = 4;

/** Serves the reads of an RPC on loopback, under a path that cannot be guessed. */
export async function startForkGateway(forkUrl: string): Promise<ForkGateway> {
  if (!/^https?:\/\//i.test(forkUrl) || !URL.canParse(forkUrl))
    throw new ColdmintError("The RPC URL must start with http:// or https://. Check --fork-url.");
  // Whoever asks the gateway does its own retrying.
  const { request: send } = http(forkUrl, { retryCount: 0, timeout: TIMEOUT_MS })({});
  const path = `/${randomUUID()}`;

  async function answer({ id = null, method, params }: RpcRequest): Promise<object> {
    const reply = { jsonrpc: "2.0", id };
    if (!READS.test(String(method)))
      return {
        ...reply,
        error: { code: METHOD_NOT_FOUND, message: "A fork only reads from the real chain." },
      };
    try {
      return { ...reply, result: (await send({ method, params } as never)) ?? null };
    } catch (error) {
      return { ...reply, error: errorFor(error, forkUrl) };
    }
  }

  const server = createServer(async (request, response) => {
    const body = request.url === path ? await json(request).catch(() => undefined) : undefined;
    if (!body) return void response.writeHead(404).end();
    const replies = await (Array.isArray(body) ? Promise.all(body.map(Object).map(answer)) : answer(body));
    response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify(replies));
  });
  // Closing an idle connection races with a client that is about to use it.
  server.keepAliveTimeout = 0;
  return { url: (await listen(server, 0, "--fork-url")) + path, stop: () => closeServer(server) };
}

/** The RPC's own error, without the parts of its URL. Callers learn its limits and a revert's reason from it. */
function errorFor(error: unknown, forkUrl: string): RpcError {
  const own = findInCauses(error, ({ name, cause }) =>
    name === "RpcRequestError" ? Object(cause) : undefined,
  );
  const text = withoutUrls(String(own?.message ?? summarize(error)));
  const { host, username, password, pathname, search } = new URL(forkUrl);
  const parts = [host, username, password, ...`${pathname}${search}`.split(/[/?&=]/)];
  const message = parts
    .flatMap((part) => [part, new URLSearchParams(`part=${part.replaceAll("+", "%2B")}`).get("part") ?? ""])
    .filter((part) => part.length >= MIN_KEY_LENGTH)
    .reduce((said, part) => said.replaceAll(part, "<hidden>"), text);
  return {
    code: isRateLimit(error) ? TOO_MANY_REQUESTS : Number(own?.code) || INTERNAL_ERROR,
    message,
    data: /^0x[0-9a-f]*$/i.test(String(own?.data)) ? own.data : undefined,
  };
}
