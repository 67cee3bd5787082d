import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { plural } from "../text.ts";
import { GO_ON, refusalOf } from "./refusal.ts";
import { jsonOf, type Reply } from "./request.ts";
import type { Target } from "./types.ts";

/** The pauses double from a second, and so outlast a limit that counts by the minute. */
const RETRIES = 6;
const MAX_WAIT_SECONDS = 600;
const PASSING_FAULT = /^(ECONNRESET|ECONNABORTED|EPIPE|ETIMEDOUT|EAI_AGAIN|ENETDOWN|E(NET|HOST)UNREACH)$/;

/** Repeats an attempt while the service is busy or the connection breaks. Any other reply is the caller's. */
export async function persist(
  target: Target,
  reporter: Reporter,
  attempt: (isRetry: boolean) => Promise<Reply>,
): Promise<Reply> {
  const { title } = target.service;
  for (let tries = 0; ; tries++) {
    const reply = await attempt(tries > 0).catch((cause: NodeJS.ErrnoException) => {
      if (!cause.code || cause.path) throw cause;
      if (tries < RETRIES && PASSING_FAULT.test(cause.code)) return undefined;
      throw new ColdmintError(
        `${title} cannot be reached (${cause.code}). Check that it is up, your connection and --api-url. ${GO_ON}`,
      );
    });
    if (reply && !isBusy(reply)) return reply;
    if (reply && tries >= RETRIES) throw refusalOf(target, reply);
    const seconds = secondsAskedIn(reply) ?? 2 ** tries;
    if (seconds > MAX_WAIT_SECONDS)
      throw new ColdmintError(`${title} asks to wait ${plural(Math.ceil(seconds / 60), "minute")}. ${GO_ON}`);
    const trouble = reply ? `${title} is busy (HTTP ${reply.status})` : `The connection to ${title} broke`;
    reporter.note(`${trouble}. Trying again in ${plural(seconds, "second")}.`);
    await target.wait(seconds * 1000);
  }
}

function isBusy({ status, text }: Reply): boolean {
  // Kubo gives its refusals the status 500.
  if (status === 500) return !jsonOf<{ Message: string }>(text).Message;
  return [408, 423, 429].includes(status) || status > 501;
}

/** Retry-After holds seconds, or a date. */
function secondsAskedIn(reply: Reply | undefined): number | undefined {
  const asked = reply?.headers["retry-after"] ?? "";
  const seconds = /^[\d.]+$/.test(asked) ? Number(asked) : (Date.parse(asked) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(0, Math.ceil(seconds));
}
