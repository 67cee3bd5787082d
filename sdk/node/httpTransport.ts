import { request as http } from "node:http";
import { request as https } from "node:https";
import { Readable } from "node:stream";
import { text as readText } from "node:stream/consumers";
import { setImmediate } from "node:timers/promises";
import {
  ConnectionError,
  type HttpRequest,
  type HttpResponse,
  lengthOf,
  readBody,
  SILENCE_TIMEOUT_MS,
} from "../upload/transport.ts";

const CHUNK_BYTES = 64 << 10;
const TEMPORARY_FAILURE = /^(ECONNRESET|ECONNABORTED|EPIPE|ETIMEDOUT|EAI_AGAIN|ENETDOWN|E(NET|HOST)UNREACH)$/;

/**
 * Uploads with Node's own HTTP client. Unlike `fetch`, it reports progress as it sends, notices a stalled connection,
 * waits more than five minutes for a response, and reads the trailers in which Kubo reports late errors.
 */
export function httpTransport({
  method,
  url,
  headers,
  body = [],
  onSent,
}: HttpRequest): Promise<HttpResponse> {
  return new Promise((resolve, reject) => {
    const outgoing = (url.protocol === "https:" ? https : http)(url, {
      method,
      agent: false,
      timeout: SILENCE_TIMEOUT_MS,
      headers: {
        "user-agent": "coldmint",
        "content-length": lengthOf(body),
        // Otherwise, a server that refuses the request may close the connection before its response has been read.
        connection: "keep-alive",
        ...headers,
      },
    });
    function fail(error: unknown): void {
      reject(error);
      outgoing.destroy();
    }
    function failConnection(error: NodeJS.ErrnoException): void {
      fail(error.code ? new ConnectionError(error.code, TEMPORARY_FAILURE.test(error.code)) : error);
    }

    const source = Readable.from(withPauses(readBody(body, CHUNK_BYTES, onSent)), { objectMode: false });
    source.on("error", fail).pipe(outgoing);
    outgoing
      .on("timeout", () => fail(new ConnectionError("ETIMEDOUT", true)))
      .on("error", failConnection)
      .on("close", () => source.destroy())
      .on("response", (incoming) => {
        readText(incoming).then((text) => {
          const all = Object.entries({ ...incoming.headers, ...incoming.trailers });
          resolve({
            status: incoming.statusCode ?? 0,
            headers: Object.fromEntries(all.map(([name, value]) => [name, value?.toString()])),
            text,
          });
          outgoing.destroy();
        }, failConnection);
      });
  });
}

/** The disk is read synchronously, so the event loop needs a turn between chunks to notice an early response. */
async function* withPauses(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunks) {
    yield chunk;
    await setImmediate();
  }
}
