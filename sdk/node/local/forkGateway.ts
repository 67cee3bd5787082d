// anvil is never given the URL of the RPC that it forks, which may hold a key. It would show in the list of processes,
// in anvil's errors, and to any web page that asks it for `anvil_nodeInfo`. It gets this gateway's address instead.

import { randomUUID } from "node:crypto";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { http } from "viem";
import { isRateLimit } from "../../chain/failures.ts";
import { ColdmintError, findInCauses, summarize, withoutUrls } from "../../errors.ts";
import { redactQuoted, registerUrl } from "../../secrets.ts";
import { option } from "../../wording.ts";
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

/** Serves the reads of an RPC on loopback, under a path that cannot be guessed. */
export async function startForkGateway(forkUrl: string): Promise<ForkGateway> {
  if (!/^https?:\/\//i.test(forkUrl) || !URL.canParse(forkUrl))
    throw new ColdmintError(`The RPC URL must start with http:// or https://. Check ${option("forkUrl")}.`, {
      code: "RpcUrlMalformed",
      option: "forkUrl",
    });
  registerUrl(forkUrl);
  // The gateway's clients retry by themselves.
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
      return { ...reply, error: errorFor(error) };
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
  return { url: (await listen(server, 0)) + path, stop: () => closeServer(server) };
}

/** The RPC's own error, with its URL and keys hidden. Callers need it to learn the RPC's limits and a revert's reason. */
function errorFor(error: unknown): RpcError {
  const own = findInCauses(error, ({ name, cause }) =>
    name === "RpcRequestError" ? Object(cause) : undefined,
  );
  return {
    code: isRateLimit(error) ? TOO_MANY_REQUESTS : Number(own?.code) || INTERNAL_ERROR,
    message: redactQuoted(withoutUrls(String(own?.message ?? summarize(error)))),
    data: /^0x[0-9a-f]*$/i.test(String(own?.data)) ? own.data : undefined,
  };
}
