import type { Hex } from "viem";
import { ColdmintError, findInCauses } from "../errors.ts";

/** The RPC returned a receipt, but did not have its block before the timeout. */
export class RpcBehindError extends ColdmintError {
  override name = "RpcBehindError";

  constructor(block: bigint) {
    super(`The RPC is behind: it has still not reached block ${block}. Wait a while, or use another RPC.`, {
      code: "RpcBehind",
      values: { block },
    });
  }
}

/** Finds an `RpcBehindError` among an error's causes, since viem wraps whatever a transport throws. */
export function lagIn(error: unknown): RpcBehindError | undefined {
  return findInCauses(error, (cause) => (cause instanceof RpcBehindError ? cause : undefined));
}

/** Whether a node says that it does not have a block yet. */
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

/** Whether a node says that it has pruned old blocks. */
export function isPruned(error: unknown): boolean {
  return matches(error, /pruned|failed to get logs for block #0\b|data before .* is not available/i);
}

/** Whether the EVM halted, using up all gas. Contracts from before `revert` existed reject a call in this way. */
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

/** Use this only on an estimate without a fee. With a fee, a node gives the same error when the sender cannot pay. */
export function isOverGasCap(error: unknown): boolean {
  return matches(
    error,
    /gas required exceeds|out ?of ?gas|exceeds (the )?block gas limit|gas (limit )?too high|gas limit.* (cap|exceeds)/i,
  );
}

/** Tests only what the server said, since a library's full message quotes the request too. */
export function matches(error: unknown, pattern: RegExp): boolean {
  return (
    findInCauses(
      error,
      ({ details, shortMessage, message }) =>
        pattern.test(String(details ?? shortMessage ?? message)) || undefined,
    ) ?? false
  );
}
