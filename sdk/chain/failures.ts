import type { Hex } from "viem";
import { findInCauses } from "../errors.ts";

/** What a contract reverted with, or undefined if the call failed for another reason. */
export function revertDataOf(error: unknown): Hex | undefined {
  const data = findInCauses(error, ({ data, raw }) =>
    [raw, data, (data as { data?: unknown } | undefined)?.data].find(
      (value): value is Hex => typeof value === "string" && /^0x[0-9a-f]{8}/i.test(value),
    ),
  );
  return data ?? (matches(error, /revert/i) ? "0x" : undefined);
}

export function isRateLimit(error: unknown): boolean {
  return (
    findInCauses(error, ({ status, code }) => status === 429 || code === 429 || undefined) ??
    matches(error, /rate.?limit|too many requests/i)
  );
}

/** Whether the RPC gave no answer at all, as opposed to an answer that is an error. */
export function isUnreachable(error: unknown): boolean {
  return (
    isRateLimit(error) ||
    (findInCauses(error, ({ name }) => name === "HttpRequestError" || name === "TimeoutError" || undefined) ??
      false)
  );
}

export function isOutOfFunds(error: unknown): boolean {
  return matches(error, /insufficient (funds|balance)|OutOfFunds/i);
}

/** For an estimate that names no fee. With one, a node says the same when the sender cannot pay. */
export function isOverGasCap(error: unknown): boolean {
  return matches(
    error,
    /gas required exceeds|out ?of ?gas|exceeds (the )?block gas limit|gas limit too high/i,
  );
}

/** Looks only at what the server said: a library's full message quotes the request too. */
export function matches(error: unknown, pattern: RegExp): boolean {
  return (
    findInCauses(
      error,
      ({ details, shortMessage, message }) =>
        pattern.test(String(details ?? shortMessage ?? message)) || undefined,
    ) ?? false
  );
}
