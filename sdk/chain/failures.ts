import type { Hex } from "viem";
import { ColdmintError, findInCauses } from "../errors.ts";

/** The RPC gave a receipt, and then did not show its block for as long as we wait. */
export class RpcBehindError extends ColdmintError {
  override name = "RpcBehindError";

  constructor(block: bigint) {
    super(`The RPC is behind: it has still not reached block ${block}. Wait a while, or use another RPC.`);
  }
}

/** viem wraps whatever a transport throws. */
export function lagIn(error: unknown): RpcBehindError | undefined {
  return findInCauses(error, (cause) => (cause instanceof RpcBehindError ? cause : undefined));
}

/** Whether a node says that it has not got a block yet. */
export function isMissingBlock(error: unknown): boolean {
  return (
    !lagIn(error) &&
    !revertDataOf(error) &&
    matches(
      error,
      /(header|block|resource)\b.{0,70}\bnot (be )?found|unknown block|BlockOutOfRange|beyond (the )?current head|unfinalized data/i,
    )
  );
}

/** Whether a node says that it has thrown old blocks away. */
export function isPruned(error: unknown): boolean {
  return matches(error, /pruned|failed to get logs for block #0\b|data before .* is not available/i);
}

/** Contracts from before `revert` existed refuse a call in these ways, which use up all its gas. */
export function isHalt(error: unknown): boolean {
  return matches(
    error,
    /invalid ?(fe)?opcode|OpcodeNotFound|invalid ?jump|bad (instruction|jump)|stack ?underflow/i,
  );
}

/** What a contract reverted with, or undefined if the call failed for another reason. */
export function revertDataOf(error: unknown): Hex | undefined {
  const data = findInCauses(error, ({ data, raw }) =>
    [raw, data, (data as { data?: unknown } | undefined)?.data].find(
      (value): value is Hex => typeof value === "string" && /^0x[0-9a-f]{8}/i.test(value),
    ),
  );
  return data ?? (matches(error, /revert/i) || isHalt(error) ? "0x" : undefined);
}

export function isRateLimit(error: unknown): boolean {
  return (
    findInCauses(error, ({ status, code }) => status === 429 || code === 429 || undefined) ??
    matches(error, /rate.?limit|too many requests/i)
  );
}

export function isTimeout(error: unknown): boolean {
  return findInCauses(error, ({ name }) => name === "TimeoutError" || undefined) ?? false;
}

/** Whether the RPC gave no answer at all, as opposed to an answer that is an error. */
export function isUnreachable(error: unknown): boolean {
  return (
    isRateLimit(error) ||
    !!lagIn(error) ||
    (findInCauses(error, ({ name }) => name === "HttpRequestError" || name === "TimeoutError" || undefined) ??
      false)
  );
}

/** Whether a person declined a request in their wallet. 4001 is EIP-1193's code for that. */
export function isUserRejection(error: unknown): boolean {
  return (
    findInCauses(error, ({ code }) => code === 4001 || undefined) ??
    matches(error, /user (rejected|denied|cancel)|transaction was rejected/i)
  );
}

export function isOutOfFunds(error: unknown): boolean {
  return matches(error, /insufficient (funds|balance)|OutOfFunds/i);
}

/** For an estimate that names no fee. With one, a node says the same when the sender cannot pay. */
export function isOverGasCap(error: unknown): boolean {
  return matches(
    error,
    /gas required exceeds|out ?of ?gas|exceeds (the )?block gas limit|gas (limit )?too high|gas limit.* (cap|exceeds)/i,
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
