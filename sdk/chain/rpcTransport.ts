// The transport for every RPC over HTTP. It limits a request's total time, since viem's own timeout applies to each
// attempt, and its retries and fallbacks multiply it.
import { BaseError, type EIP1193RequestFn, fallback, http, type Transport } from "viem";
import { reportIfSlow, SLOW_AFTER_MS } from "../slowRequests.ts";
import { isRateLimit, isTimeout, isUnreachable } from "./failures.ts";

export type RpcSettings = {
  /** The server's name in the message that says it is slow. */
  name?: string;
  /** How long one attempt may take, before the next attempt or the next URL. */
  attemptMs?: number;
  /** How long a request may take, with all its attempts. */
  giveUpMs?: number;
  retryCount?: number;
  retryDelay?: number;
  headers?: Record<string, string>;
};

type Send = (request: unknown, options?: { signal?: AbortSignal }) => Promise<unknown>;

export const GIVE_UP_MS = 60_000;
/**
 * Callers retry, or do without an answer and ask something else. So that their waits do not add up, an RPC that has
 * used up its time gets only `PROBE_MS` for each request, until it answers or `PROBATION_MS` has passed.
 */
const PROBE_MS = 2000;
export const PROBATION_MS = 30_000;

/** Asks the URLs in order. It reports a request that is slow, and throws a `TimeoutError` when its time is up. */
export function rpcTransport(urls: readonly string[], settings: RpcSettings = {}): Transport {
  const { name = "The RPC", giveUpMs = GIVE_UP_MS } = settings;
  let lastAnswerAt = 0;
  let silentSince: number | undefined;

  function timeAllowed(): number {
    if (silentSince !== undefined && Date.now() > silentSince + giveUpMs + PROBATION_MS)
      silentSince = undefined;
    return silentSince === undefined ? giveUpMs : Math.max(PROBE_MS, silentSince + giveUpMs - Date.now());
  }

  function noteAnswer(): void {
    [lastAnswerAt, silentSince] = [Date.now(), undefined];
  }

  function withDeadline(send: Send): Send {
    return async (request, options) => {
      const startedAt = Date.now();
      const deadline = new AbortController();
      const timer = setTimeout(() => deadline.abort(timeoutError(giveUpMs)), timeAllowed());
      const cancel = (): void => deadline.abort(options?.signal?.reason);
      if (options?.signal?.aborted) cancel();
      options?.signal?.addEventListener("abort", cancel);
      try {
        const answer = await reportIfSlow(name, send(request, { ...options, signal: deadline.signal }));
        noteAnswer();
        return answer;
      } catch (error) {
        // A host that drops packets fails slowly too, with the system's own error.
        const failedSlowly = Date.now() - startedAt >= SLOW_AFTER_MS && isUnreachable(error);
        if (isTimeout(error) || (failedSlowly && !isRateLimit(error)))
          silentSince ??= Math.max(startedAt, lastAnswerAt);
        else noteAnswer();
        throw error;
      } finally {
        clearTimeout(timer);
        options?.signal?.removeEventListener("abort", cancel);
      }
    };
  }

  const transport = withFallbacks(urls, settings);
  return (parameters) => {
    const made = transport(parameters);
    return { ...made, request: withDeadline(made.request as Send) as EIP1193RequestFn };
  };
}

function withFallbacks(urls: readonly string[], settings: RpcSettings): Transport {
  const { attemptMs = 45_000, giveUpMs = GIVE_UP_MS, retryCount = 4, retryDelay = 200, headers } = settings;
  // Each URL gets its turn before the time is up.
  const each = { timeout: Math.min(attemptMs, giveUpMs / urls.length), fetchOptions: { headers } };
  if (urls.length === 1) return http(urls[0], { ...each, retryCount, retryDelay });

  return (parameters) => {
    function inOrder(order: readonly string[]): ReturnType<Transport> {
      const transports = order.map((url) => http(url, each));
      const made = fallback(transports, { retryCount, retryDelay })(parameters);
      made.value?.onResponse(({ error, transport }) => {
        const url: string = transport.value?.url;
        // A URL that hangs goes last, or else every later request would wait for it first.
        if (isTimeout(error)) current = inOrder([...order.filter((other) => other !== url), url]);
      });
      return made;
    }
    let current = inOrder(urls);
    const request: Send = (...args) => (current.request as Send)(...args);
    return { ...current, request: request as EIP1193RequestFn };
  };
}

/** It has the name of viem's own, which is how `isTimeout` knows both. */
function timeoutError(waitedMs: number): BaseError {
  return new BaseError(`It timed out after ${waitedMs / 1000} seconds.`, { name: "TimeoutError" });
}
