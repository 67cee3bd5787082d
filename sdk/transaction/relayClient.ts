// The relay's HTTP API, as its clients see it.
import type { Address, Hex } from "viem";
import { isSameAddress } from "../chain/addresses.ts";
import { ColdmintError, findInCauses, NotSentError } from "../errors.ts";
import { printable } from "../text.ts";

/** A claim in a relay's ledger. `transaction` changes if the relay replaces it. */
export type RelayedClaim = {
  id: Hex;
  status: "queued" | "sent" | "confirmed" | "failed";
  transaction?: Hex;
  error?: string;
};

export type RelayHealth = {
  ok: boolean;
  drop: Address;
  chainId: number;
  relayer: Address;
  budgetLeft: string;
};

/** `error` is the relay's own explanation. A proxy's error page has none. */
type Reply<T> = { status: number; result?: T; error?: string };

export const RELAY_IS_DOWN = "The relay cannot be reached. Claim with an ordinary transaction.";

const TIMEOUT_MS = 30_000;
/** Node's codes for a connection that was never made. A browser does not tell. */
const NEVER_CONNECTED: unknown[] = ["ECONNREFUSED", "ENOTFOUND", "ERR_INVALID_URL"];

/**
 * Hands a signed claim to the relay. It throws `NotSentError` only if it is certain that the relay has not taken
 * the claim. After any other error the relay may have it, and posting it again with `isRetry` is safe.
 */
export async function postOrder(
  url: string,
  { id, body, isRetry }: { id: Hex; body: string; isRetry: boolean },
): Promise<RelayedClaim> {
  const { status, result, error } = await ask<RelayedClaim>(url, "claims", body).catch((cause: unknown) => {
    const neverConnected = findInCauses(cause, ({ code }) => NEVER_CONNECTED.includes(code) || undefined);
    throw neverConnected && !isRetry ? new NotSentError(RELAY_IS_DOWN, { code: "RelayIsDown" }) : cause;
  });
  if (result) return result;
  if (!error)
    throw new ColdmintError(`The relay answered with HTTP status ${status}.`, {
      code: "RelayHttpError",
      values: { status },
    });

  const refusal = `The relay refused: ${error}`;
  const details = { code: "RelayRefused", values: { error } };
  // A relay that is busy or failing says nothing about an earlier request, and may have failed after saving this one.
  const isAboutTheClaim = status < 500 && status !== 429;
  if (isAboutTheClaim || (status === 429 && !isRetry)) throw new NotSentError(refusal, details);
  const saved = await findRelayed(url, id);
  if (saved) return saved;
  throw isRetry ? new ColdmintError(refusal, details) : new NotSentError(refusal, details);
}

/** A claim in the relay's ledger, or undefined if the relay says that it has none. It throws if the relay does not say. */
export async function findRelayed(url: string, id: Hex): Promise<RelayedClaim | undefined> {
  const { status, result, error } = await ask<RelayedClaim>(url, `claims/${id}`);
  if (result || (status === 404 && error)) return result;
  throw new ColdmintError(`The relay answered with HTTP status ${status}.`, {
    code: "RelayHttpError",
    values: { status },
  });
}

/** The relay's health, or undefined if it does not answer. */
export async function getRelayHealth(url: string): Promise<RelayHealth | undefined> {
  return (await ask<RelayHealth>(url, "health").catch(() => undefined))?.result;
}

/** Whether the relay answers, serves this drop and has budget left. */
export async function isRelayUp(url: string, drop: { address: Address }): Promise<boolean> {
  const health = await getRelayHealth(url);
  return !!health?.ok && isSameAddress(health.drop, drop.address);
}

async function ask<T>(url: string, path: string, body?: string): Promise<Reply<T>> {
  const response = await fetch(`${url.replace(/\/$/, "")}/${path}`, {
    ...(body && { method: "POST", headers: { "content-type": "application/json" }, body }),
    signal: AbortSignal.timeout(TIMEOUT_MS),
  }).catch((cause: unknown) => {
    throw new ColdmintError("The relay did not answer.", { code: "RelayDidNotAnswer", cause });
  });
  const answer = await response.json().catch(() => undefined);
  if (response.ok) return { status: response.status, result: answer };
  return { status: response.status, error: answer?.error && printable(String(answer.error)) };
}
