import {
  ConnectionError,
  type HttpRequest,
  type HttpResponse,
  lengthOf,
  readBody,
  SILENCE_TIMEOUT_MS,
} from "./transport.ts";

const CHUNK_BYTES = 4 << 20;
/** `fetch` cannot tell a slow upload from a stalled one, so a request gets enough time to be sent at 20 kB a second. */
const MIN_BYTES_PER_MS = 20;

/**
 * The default transport, which works in a browser if the service's CORS rules allow it. It reports progress only when
 * a request has been answered, and cannot read trailers.
 */
export async function fetchTransport({
  method,
  url,
  headers,
  body = [],
  onSent,
}: HttpRequest): Promise<HttpResponse> {
  // Most browsers cannot stream a request's body. They can keep a Blob on disk, so it need not fit in memory.
  const blobs: Blob[] = [];
  for await (const chunk of readBody(body, CHUNK_BYTES))
    blobs.push(new Blob([chunk as Uint8Array<ArrayBuffer>]));

  // `fetch` refuses a URL that has a login, so the login goes in a header.
  const withoutLogin = Object.assign(new URL(url), { username: "", password: "" });
  let result: HttpResponse;
  try {
    const response = await fetch(withoutLogin, {
      method,
      headers: { ...basicAuthOf(url), ...headers },
      body: blobs.length ? new Blob(blobs) : undefined,
      redirect: "manual",
      credentials: "omit",
      cache: "no-store",
      signal: AbortSignal.timeout(SILENCE_TIMEOUT_MS + Math.ceil(lengthOf(body) / MIN_BYTES_PER_MS)),
    });
    result = {
      // A browser hides the exact status of a redirect.
      status: response.type === "opaqueredirect" ? 302 : response.status,
      headers: Object.fromEntries(response.headers),
      text: await response.text(),
    };
  } catch (error) {
    // A browser does not say why a request failed, so every failure is worth another attempt.
    const isTimeout = (error as Error).name === "TimeoutError";
    throw new ConnectionError(isTimeout ? "timed out" : "a network or CORS error", true);
  }
  const fileBytes = lengthOf(body.filter((piece) => "path" in piece));
  if (fileBytes) onSent?.(fileBytes);
  return result;
}

function basicAuthOf({ username, password }: URL): Record<string, string> {
  if (!username && !password) return {};
  // A URL's login is percent-encoded, and `btoa` takes one character for each byte.
  const login = `${username}:${password}`.replace(/%([0-9a-f]{2})/gi, (_, hex) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  );
  return { authorization: `Basic ${btoa(login)}` };
}
