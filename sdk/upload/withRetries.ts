import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { plural } from "../text.ts";
import { option } from "../wording.ts";
import { RESUME_ADVICE, refusalError } from "./refusal.ts";
import { jsonOf, type Reply } from "./request.ts";
import { ConnectionError } from "./transport.ts";
import type { Target } from "./types.ts";

/** The delay starts at a second and doubles, so six retries outlast a rate limit that resets every minute. */
const MAX_RETRIES = 6;
const MAX_WAIT_SECONDS = 600;

/** Repeats an attempt while the service is busy or the connection breaks. It returns any other reply, even an error. */
export async function withRetries(
  target: Target,
  reporter: Reporter,
  attempt: (isRetry: boolean) => Promise<Reply>,
): Promise<Reply> {
  const { title } = target.service;
  for (let retries = 0; ; retries++) {
    const reply = await attempt(retries > 0).catch((error: unknown) => {
      if (!(error instanceof ConnectionError)) throw error;
      if (retries < MAX_RETRIES && error.isTemporary) return undefined;
      throw new ColdmintError(
        `${title} cannot be reached (${error.reason}). Check your connection, ${option("apiUrl")}, and that the service is up. ${RESUME_ADVICE}`,
        {
          code: "UploadServiceUnreachable",
          values: { service: title, reason: error.reason },
          option: "apiUrl",
        },
      );
    });
    if (reply && !isBusy(reply)) return reply;
    if (reply && retries >= MAX_RETRIES) throw refusalError(target, reply);
    const seconds = retryAfterSeconds(reply) ?? 2 ** retries;
    if (seconds > MAX_WAIT_SECONDS) {
      const minutes = Math.ceil(seconds / 60);
      throw new ColdmintError(`${title} asks to wait ${plural(minutes, "minute")}. ${RESUME_ADVICE}`, {
        code: "UploadRateLimited",
        values: { service: title, minutes },
      });
    }
    const cause = reply ? `${title} is busy (HTTP ${reply.status})` : `The connection to ${title} broke`;
    reporter.note(`${cause}. Trying again in ${plural(seconds, "second")}.`);
    await target.wait(seconds * 1000);
  }
}

function isBusy({ status, text }: Reply): boolean {
  // Kubo also uses the status 500, with a `Message`, for errors that another attempt would not fix.
  if (status === 500) return !jsonOf<{ Message: string }>(text).Message;
  return [408, 423, 429].includes(status) || status > 501;
}

/** The Retry-After header holds either a number of seconds or a date. */
function retryAfterSeconds(reply: Reply | undefined): number | undefined {
  const header = reply?.headers["retry-after"] ?? "";
  const seconds = /^[\d.]+$/.test(header) ? Number(header) : (Date.parse(header) - Date.now()) / 1000;
  return Number.isNaN(seconds) ? undefined : Math.max(0, Math.ceil(seconds));
}
