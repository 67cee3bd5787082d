// What the relay's API and the sign-up's have in common.

import { getConnInfo } from "@hono/node-server/conninfo";
import { type Context, Hono, type MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { cors } from "hono/cors";
import { HTTPException } from "hono/http-exception";
import type * as z from "zod";
import { RefusedError } from "../../sdk/drop/refusals.ts";
import { summarize } from "../../sdk/errors.ts";
import type { Reporter } from "../../sdk/reporter.ts";
import { redact } from "../../sdk/secrets.ts";

const MAX_BYTES = 32 * 1024;

/** Creates an API that returns every error as JSON. A server-side failure is logged, and the client sees only `ifDown`. */
export function createApp({ routes, ifDown }: { routes: string; ifDown: string }, reporter: Reporter): Hono {
  const app = new Hono().use(cors());
  app.notFound((context) => context.json({ error: `There is no such route. Try ${routes}.` }, 404));
  app.onError((error, context) => {
    if (error instanceof HTTPException)
      return context.json(
        { error: redact(error.message) },
        error.status,
        error.status === 429 ? { "retry-after": "60" } : {},
      );
    if (error instanceof RefusedError)
      return context.json({ error: redact(error.message), reason: error.reason }, 422);
    const reason = summarize(error);
    reporter.warn({
      code: "ServiceRequestFailed",
      message: `A request failed: ${reason}`,
      values: { reason },
    });
    return context.json({ error: ifDown }, 503);
  });
  return app;
}

export function refuse(status: HTTPException["status"], message: string): never {
  throw new HTTPException(status, { message });
}

export const limitBody: MiddlewareHandler = bodyLimit({
  maxSize: MAX_BYTES,
  onError: () => refuse(413, `The body is larger than ${MAX_BYTES} bytes.`),
});

export async function readBody<T>(context: Context, schema: z.ZodType<T>, what: string): Promise<T> {
  const text = await context.req.text();
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    refuse(400, `The body is not JSON. Send one ${what}.`);
  }
  const { data, error } = schema.safeParse(json);
  return data ?? refuse(400, `${error?.issues[0]?.path.join(".") || "The body"} is missing or malformed.`);
}

/** Identifies a client by IP address. Only the last X-Forwarded-For entry is the proxy's own; a client can forge the rest. */
export function clientOf(context: Context, trustProxy?: boolean): string {
  const forwarded = trustProxy ? context.req.header("x-forwarded-for")?.split(",").at(-1)?.trim() : undefined;
  const address = (forwarded || getConnInfo(context).remote.address || "")
    .slice(0, 64)
    .replace(/^::ffff:/, "");
  if (!address.includes(":")) return address;
  // One IPv6 client has a whole /64 to itself.
  const [head = ""] = address.split("::");
  return [...head.split(":"), "0", "0", "0"].slice(0, 4).join(":");
}
