// Node's own client, since `fetch` gives up after five minutes and cannot see Kubo's trailers.
import { randomUUID } from "node:crypto";
import { createReadStream } from "node:fs";
import { request as http, type IncomingHttpHeaders } from "node:http";
import { request as https } from "node:https";
import { Readable } from "node:stream";
import { text as readText } from "node:stream/consumers";
import type { Span, Target } from "./types.ts";

export type Piece = Uint8Array | Span;
export type Call = {
  method: string;
  url: URL;
  headers?: Record<string, string>;
  body?: Piece[];
  onSent?(bytes: number): void;
};
/** `headers` include the trailers. */
export type Reply = { status: number; ok: boolean; headers: IncomingHttpHeaders; text: string };

/** Pinning a large folder is silent for long. */
const SILENCE_MS = 15 * 60_000;

/** A path of the API. `--api-url` may be given with or without the API's own prefix. */
export function endpoint({ apiUrl, service }: Target, path: string, query: Record<string, string> = {}): URL {
  const url = new URL(apiUrl ?? service.apiUrl);
  url.pathname = url.pathname.replace(/(\/api\/v0|\/v3(\/files)?)?\/*$/, "") + path;
  for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value);
  return url;
}

/** A form whose `file` is a CAR. */
export function formOf(name: string, file: Piece[], fields: Record<string, string> = {}): Partial<Call> {
  const boundary = randomUUID();
  const head = (field: string): string => `--${boundary}\r\nContent-Disposition: form-data; name="${field}"`;
  const before = [
    ...Object.entries(fields).map(([field, value]) => `${head(field)}\r\n\r\n${value}\r\n`),
    `${head("file")}; filename="${name}"\r\nContent-Type: application/vnd.ipld.car\r\n\r\n`,
  ];
  return {
    headers: { "content-type": `multipart/form-data; boundary=${boundary}` },
    body: [Buffer.from(before.join("")), ...file, Buffer.from(`\r\n--${boundary}--\r\n`)],
  };
}

/** One request, streamed from disk. It follows no redirect, which could lead the token elsewhere. */
export function request(
  { token }: Target,
  { method, url, headers, body = [], onSent }: Call,
): Promise<Reply> {
  const length = body.reduce(
    (sum, piece) => sum + ("path" in piece ? piece.end - piece.start : piece.length),
    0,
  );
  return new Promise((resolve, reject) => {
    const outgoing = (url.protocol === "https:" ? https : http)(url, {
      method,
      agent: false,
      timeout: SILENCE_MS,
      headers: {
        "user-agent": "coldmint",
        "content-length": length,
        // A server that means to close the connection may do so before its refusal is read.
        connection: "keep-alive",
        ...(token && { authorization: `Bearer ${token}` }),
        ...headers,
      },
    });
    const source = Readable.from(bytesOf(body, onSent), { objectMode: false });
    source.on("error", (error) => outgoing.destroy(error)).pipe(outgoing);
    outgoing
      .on("timeout", () => outgoing.destroy(Object.assign(new Error("Silence"), { code: "ETIMEDOUT" })))
      .on("error", reject)
      .on("close", () => source.destroy())
      .on("response", (incoming) => {
        const status = incoming.statusCode ?? 0;
        readText(incoming)
          .then((text) => {
            const all = { ...incoming.headers, ...incoming.trailers };
            resolve({ status, ok: status >= 200 && status < 300, headers: all, text });
          }, reject)
          .finally(() => outgoing.destroy());
      });
  });
}

/** The JSON in a reply, or nothing if there is none. */
export function jsonOf<T>(text: string): Partial<T> {
  try {
    return Object(JSON.parse(text));
  } catch {
    return {};
  }
}

async function* bytesOf(body: Piece[], onSent: Call["onSent"]): AsyncGenerator<Uint8Array> {
  let sent = 0;
  for (const piece of body) {
    if (!("path" in piece)) yield piece;
    else
      for await (const chunk of createReadStream(piece.path, { start: piece.start, end: piece.end - 1 })) {
        yield chunk;
        sent += chunk.length;
        onSent?.(sent);
      }
  }
}
