import { bytesToHex, randomBytes } from "@noble/hashes/utils";
import type { BodyPiece, HttpRequest, HttpResponse } from "./transport.ts";
import type { Target } from "./types.ts";

export type Reply = HttpResponse & { ok: boolean };

/** Sends one request to the service, with its token. */
export async function request({ token, transport }: Target, call: HttpRequest): Promise<Reply> {
  const headers = { ...(token && { authorization: `Bearer ${token}` }), ...call.headers };
  const response = await transport({ ...call, headers });
  return { ...response, ok: response.status >= 200 && response.status < 300 };
}

/** The URL of one of the API's paths. The target's `apiUrl` may or may not end in the API's own prefix. */
export function endpoint({ apiUrl, service }: Target, path: string, query: Record<string, string> = {}): URL {
  const url = new URL(apiUrl ?? service.apiUrl);
  url.pathname = url.pathname.replace(/(\/api\/v0|\/v3(\/files)?)?\/*$/, "") + path;
  for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value);
  return url;
}

/** The headers and body of a multipart form that has a CAR in its `file` field. */
export function carForm(
  filename: string,
  car: BodyPiece[],
  fields: Record<string, string> = {},
): Pick<HttpRequest, "headers" | "body"> {
  const boundary = bytesToHex(randomBytes(16));
  const head = (field: string): string => `--${boundary}\r\nContent-Disposition: form-data; name="${field}"`;
  const before = [
    ...Object.entries(fields).map(([field, value]) => `${head(field)}\r\n\r\n${value}\r\n`),
    `${head("file")}; filename="${filename}"\r\nContent-Type: application/vnd.ipld.car\r\n\r\n`,
  ];
  const encoder = new TextEncoder();
  return {
    headers: { "content-type": `multipart/form-data; boundary=${boundary}` },
    body: [encoder.encode(before.join("")), ...car, encoder.encode(`\r\n--${boundary}--\r\n`)],
  };
}

/** Parses text as a JSON object, or returns an empty object if it is not JSON. */
export function jsonOf<T>(text: string): Partial<T> {
  try {
    return Object(JSON.parse(text));
  } catch {
    return {};
  }
}
