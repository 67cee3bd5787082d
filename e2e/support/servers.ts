import { createServer, type IncomingMessage } from "node:http";
import { closeServer, listen } from "../../sdk/node/local/listen.ts";

/** With `isLost`, the connection is dropped in place of an answer. */
export type Reply = { status?: number; body: unknown; isLost?: boolean };
type TestServer = { url: string; stop(): Promise<void> };
// biome-ignore lint/suspicious/noExplicitAny: each method has its own parameters
export type RpcCall = { id: number; method: string; params: any[] };

/** A JSON server on a free port of loopback. */
export async function serve(
  answer: (request: IncomingMessage, body: string) => Reply | Promise<Reply>,
): Promise<TestServer> {
  const server = createServer(async (request, response) => {
    const chunks: Buffer[] = [];
    for await (const chunk of request) chunks.push(chunk);
    const reply = async (): Promise<Reply> =>
      request.method === "OPTIONS" ? { body: "" } : answer(request, Buffer.concat(chunks).toString());
    const {
      status = 200,
      body,
      isLost,
    } = await reply().catch((error): Reply => ({ status: 500, body: String(error) }));
    if (isLost) return void response.destroy();
    response.writeHead(status, {
      "content-type": "application/json",
      "access-control-allow-origin": "*",
      "access-control-allow-headers": "*",
    });
    response.end(JSON.stringify(body));
  });
  // Closing an idle connection races with a client that is too busy to notice.
  server.keepAliveTimeout = 0;
  return { url: await listen(server, 0), stop: () => closeServer(server) };
}

/** `forward` asks the real chain. Giving nothing forwards the call too. */
type Interceptor = (
  call: RpcCall,
  forward: () => Promise<Reply>,
) => Reply | undefined | Promise<Reply | undefined>;

/** Stands between the product and a test's chain, to count calls or to misbehave as a provider does. */
export async function proxyRpc(chainUrl: string | (() => string), intercept?: Interceptor) {
  const state = { calls: [] as RpcCall[], intercept };
  const server = await serve(async (_request, body) => {
    const call: RpcCall = JSON.parse(body);
    state.calls.push(call);
    const forward = async (): Promise<Reply> => ({
      body: await (
        await fetch(typeof chainUrl === "string" ? chainUrl : chainUrl(), {
          method: "POST",
          headers: { "content-type": "application/json" },
          body,
        })
      ).json(),
    });
    return (await state.intercept?.(call, forward)) ?? forward();
  });
  return Object.assign(state, server);
}

export function rpcError({ id }: RpcCall, code: number, message: string, status = 200): Reply {
  return { status, body: { jsonrpc: "2.0", id, error: { code, message } } };
}

/** Stands before a JSON service. `forward` asks the real one, and giving nothing forwards the request too. */
export function proxyService(
  url: string,
  intercept: (
    method: string,
    forward: () => Promise<Reply>,
  ) => Reply | undefined | Promise<Reply | undefined>,
): Promise<TestServer> {
  return serve(async ({ method = "GET", url: path }, body) => {
    async function forward(): Promise<Reply> {
      const response = await fetch(url + path, {
        method,
        headers: { "content-type": "application/json" },
        body: body || undefined,
      });
      return { status: response.status, body: await response.json() };
    }
    return (await intercept(method, forward)) ?? forward();
  });
}
