// Stand-ins for Kubo's RPC API, which Filebase speaks too, and for Pinata's files API with its tus uploads.
import { createServer, type IncomingHttpHeaders } from "node:http";
import { buffer } from "node:stream/consumers";
import { closeServer, listen } from "../../sdk/node/local/listen.ts";
import type { ServiceName } from "../../sdk/upload/types.ts";
import { type IpfsNode, startIpfsNode } from "./ipfsNode.ts";

export const SERVICE_TOKEN = "a-token-that-only-the-stand-in-takes";

type Asked = { method: string; url: URL; headers: IncomingHttpHeaders; body: Buffer };
type Answer = { status?: number; headers?: Record<string, string | number>; body?: unknown };
type Api = (asked: Asked) => Promise<Answer>;
/** Answers in the service's place, cuts the connection, or gives nothing to let the request through. */
type Interceptor = (
  asked: Asked,
  forward: Api,
) => Answer | "cut" | undefined | Promise<Answer | "cut" | undefined>;

export async function startPinningService(name: ServiceName) {
  const node = await startIpfsNode();
  const api = name === "pinata" ? pinataApi(node) : kuboApi(node);
  const state = { asked: [] as Asked[], intercept: undefined as Interceptor | undefined };
  const server = createServer(async (request, response) => {
    const { method = "", url = "", headers } = request;
    const body = await buffer(request).catch(() => undefined);
    // The client gave up before it had sent the whole request.
    if (!body) return;
    const asked = {
      method,
      url: new URL(url, `http://${headers.host}`),
      headers,
      body,
    };
    state.asked.push(asked);
    const isLetIn = name === "kubo" || headers.authorization === `Bearer ${SERVICE_TOKEN}`;
    const answer = isLetIn
      ? ((await state.intercept?.(asked, api)) ?? (await api(asked)))
      : { status: 401, body: { error: { code: 401, message: "Not Authorized" } } };
    if (answer === "cut") request.socket.destroy();
    else
      response
        .writeHead(answer.status ?? 200, answer.headers)
        .end(answer.body && `${JSON.stringify(answer.body)}\n`);
  });
  const url = await listen(server, 0);
  return Object.assign(state, node, { url, stop: () => Promise.all([closeServer(server), node.stop()]) });
}

async function formIn({ body, headers }: Asked) {
  const form = await new Response(body, {
    headers: { "content-type": `${headers["content-type"]}` },
  }).formData();
  return { form, file: new Uint8Array(await (form.get("file") as File).arrayBuffer()) };
}

function kuboApi(node: IpfsNode): Api {
  const error = (Message: string): Answer => ({ status: 500, body: { Message, Code: 0, Type: "error" } });
  return async (asked) => {
    const { pathname, searchParams } = asked.url;
    if (asked.method !== "POST") return { status: 405 };
    if (pathname.endsWith("/api/v0/pin/ls")) {
      const cid = searchParams.get("arg") ?? "";
      return node.pins.has(cid)
        ? { body: { Keys: { [cid]: { Type: "recursive" } } } }
        : error(`path '${cid}' is not pinned`);
    }
    if (!pathname.endsWith("/api/v0/dag/import")) return { status: 404 };
    try {
      const root = await node.unpack((await formIn(asked)).file);
      if (searchParams.get("pin-roots") === "false") return {};
      const PinErrorMsg = await node.pin(root).then(() => "", String);
      return { body: { Root: { Cid: { "/": root }, PinErrorMsg } } };
    } catch (cause) {
      return error(String(cause));
    }
  };
}

function pinataApi(node: IpfsNode): Api {
  const uploads: { length: number; fields: Record<string, unknown>; received: Buffer }[] = [];
  async function register(file: Uint8Array, { network, car }: Record<string, unknown>): Promise<string> {
    // Anything else is kept as one opaque file.
    if (network !== "public" || car !== "true")
      return "bafkreihdwdcefgh4dqkjv67uzcmw7ojee6xedzdetojuzjevtenxquvyku";
    const root = await node.unpack(file);
    await node.pin(root);
    return root;
  }

  return async (asked) => {
    const { method, url, headers, body } = asked;
    const place = /\/v3\/files\/?(.*)/.exec(url.pathname)?.[1];
    if (method === "GET" && place === "public") {
      const files = [...node.pins]
        .filter((cid) => cid === url.searchParams.get("cid"))
        .map((cid) => ({ cid }));
      return { body: { data: { files } } };
    }
    if (method === "POST" && place === "" && headers["upload-length"]) {
      const pairs = `${headers["upload-metadata"]}`.split(",").map((pair) => pair.split(" "));
      const fields = Object.fromEntries(pairs.map(([key, value = ""]) => [key, atob(value)]));
      uploads.push({ length: Number(headers["upload-length"]), fields, received: Buffer.alloc(0) });
      return { status: 201, headers: { location: `${url.origin}${url.pathname}/${uploads.length - 1}` } };
    }
    if (method === "POST" && place === "") {
      if (body.length > 100e6) return { status: 413 };
      const { form, file } = await formIn(asked);
      return register(file, Object.fromEntries(form)).then(
        (cid) => ({ body: { data: { cid } } }),
        (cause) => ({ status: 400, body: { error: { code: 400, message: String(cause) } } }),
      );
    }

    const upload = uploads[Number(place)];
    if (!upload) return { status: 404 };
    if (method === "PATCH") {
      if (headers["content-type"] !== "application/offset+octet-stream") return { status: 415 };
      if (Number(headers["upload-offset"]) !== upload.received.length) return { status: 409 };
      upload.received = Buffer.concat([upload.received, body]);
    }
    const isWhole = upload.received.length === upload.length;
    // The file is registered after the last byte has been answered.
    const progress =
      isWhole && method === "HEAD"
        ? await register(upload.received, upload.fields).then(
            (cid) => ({ "upload-status": "ready", "upload-cid": cid }),
            (cause) => ({ "upload-status": "failed", "upload-error": String(cause) }),
          )
        : { "upload-status": isWhole ? "processing" : "receiving" };
    return {
      status: method === "HEAD" ? 200 : 204,
      headers: { "upload-offset": upload.received.length, ...progress },
    };
  };
}
