// The sign-up service's API, for the page and the command.

import { ColdmintError } from "../errors.ts";
import { reportIfSlow } from "../slowRequests.ts";
import { FORMAT_VERSION } from "../stored.ts";
import { printable } from "../text.ts";
import type { Closing, Entry, SignupState, Standing } from "./types.ts";

export const ENTRIES_PER_PAGE = 5000;
export const SERVICE_NAME = "The sign-up service";
/** Longer than the service waits for its RPC, so that its own error message has time to arrive. */
export const REQUEST_TIMEOUT_MS = 70_000;

/** Nothing is set if no reply came. `error` is the service's own message, which a proxy's error page lacks. */
type Reply<T> = { status?: number; answer?: T; error?: string };

export async function getSignup(url: string): Promise<SignupState> {
  const state = await ask<SignupState>(url, "signup");
  if (state.version !== FORMAT_VERSION || !state.terms)
    throw new ColdmintError(
      "That is not a sign-up service that this Coldmint can read. Check its address, or upgrade.",
      { code: "SignupServiceUnrecognized", option: "url" },
    );
  return state;
}

export function getStanding(url: string, vault: string): Promise<Standing> {
  return ask(url, `entrants/${encodeURIComponent(vault)}`);
}

/** The vaults that delegated to a wallet, on the sign-up's chains. */
export async function getVaultsOf(url: string, signer: string): Promise<string[]> {
  return (await ask<{ vaults: string[] }>(url, `vaults/${encodeURIComponent(signer)}`)).vaults;
}

export async function getEntries(url: string, after: number): Promise<Entry[]> {
  return (await ask<{ entries: Entry[] }>(url, `entries?after=${after}`)).entries;
}

export function getClosing(url: string): Promise<Closing> {
  return ask(url, "closing");
}

/** Asks the service to look for the draw on chain, or to check the one that it has. It trusts only the chain. */
export function announceDraw(url: string): Promise<SignupState> {
  return ask(url, "draw", {});
}

/** Sends one request, and never throws. */
export async function requestOnce<T>(
  url: string,
  path: string,
  timeoutMs: number,
  body?: object,
): Promise<Reply<T>> {
  const post = body && {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  };
  const signal = AbortSignal.timeout(timeoutMs);
  const response = await fetch(`${url.replace(/\/$/, "")}/${path}`, { ...post, signal }).catch(
    () => undefined,
  );
  if (!response) return {};
  const { ok, status } = response;
  const json = await response.json().catch(() => undefined);
  if (ok) return { status, answer: json ?? undefined };
  return { status, error: typeof json?.error === "string" ? printable(json.error) : undefined };
}

async function ask<T>(url: string, path: string, body?: object): Promise<T> {
  const deadline = Date.now() + REQUEST_TIMEOUT_MS;
  const send = (): Promise<Reply<T>> => requestOnce(url, path, Math.max(1, deadline - Date.now()), body);
  // A busy service can close a keep-alive connection during a request. Every request is safe to repeat.
  const sending = send().then((reply) => (reply.status ? reply : send()));
  const { answer, error } = await reportIfSlow(SERVICE_NAME, sending);
  if (answer) return answer;
  if (error) throw serviceError(error);
  throw new ColdmintError(`${SERVICE_NAME} cannot be reached. Check its address, or try again.`, {
    code: "SignupServiceUnreachable",
    option: "url",
  });
}

/** Passes on an error message that the service sent. */
export function serviceError(message: string): ColdmintError {
  return new ColdmintError(message, { code: "SignupServiceError", values: { reason: message } });
}
