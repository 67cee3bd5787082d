// An upload's requests go through a transport, since the best HTTP client differs between Node and a browser.
import { ColdmintError } from "../errors.ts";
import type { Storage } from "../storage/types.ts";

/** The bytes of a file from `start` up to, but not including, `end`. */
export type FileRange = { storage: Storage; path: string; start: number; end: number };

export type BodyPiece = Uint8Array | FileRange;

export type HttpRequest = {
  method: string;
  url: URL;
  headers?: Record<string, string>;
  body?: BodyPiece[];
  /** Called with the number of bytes that have been sent so far from the body's files. */
  onSent?(bytes: number): void;
};

/** The names of `headers` are in lower case. They include the trailers, if the transport can read those. */
export type HttpResponse = { status: number; headers: Record<string, string | undefined>; text: string };

/**
 * Sends one request, and throws a `ConnectionError` if no response arrives. It must not follow a redirect, which could
 * take the token to another host.
 */
export type Transport = (request: HttpRequest) => Promise<HttpResponse>;

/** How long a service may stay silent. Pinning a large folder takes minutes. */
export const SILENCE_TIMEOUT_MS = 15 * 60_000;

/** `reason` is a short name such as "ECONNRESET". `isTemporary` says whether another attempt may succeed. */
export class ConnectionError extends ColdmintError {
  override name = "ConnectionError";

  constructor(
    readonly reason: string,
    readonly isTemporary: boolean,
  ) {
    super(`The connection failed (${reason}).`, { code: "UploadConnectionFailed", values: { reason } });
  }
}

export function lengthOf(body: BodyPiece[]): number {
  return body.reduce((sum, piece) => sum + ("path" in piece ? piece.end - piece.start : piece.length), 0);
}

/** Yields a body in chunks, and calls `onRead` with the total that has been taken from its files. */
export async function* readBody(
  body: BodyPiece[],
  chunkBytes: number,
  onRead?: (bytes: number) => void,
): AsyncGenerator<Uint8Array> {
  let total = 0;
  for (const piece of body) {
    if (!("path" in piece)) {
      yield piece;
      continue;
    }
    const { storage, path, end } = piece;
    for (let start = piece.start; start < end; start += chunkBytes) {
      const length = Math.min(chunkBytes, end - start);
      const chunk = await storage.read(path, { start, length });
      if (chunk?.length !== length)
        throw new ColdmintError(`${path} changed while it was being uploaded. Try again.`, {
          code: "FileChangedWhileUploaded",
          values: { path },
        });
      yield chunk;
      total += length;
      onRead?.(total);
    }
  }
}
