// The sign-up service's API, for the page and the command.
import { ColdmintError } from "../errors.ts";
import { FORMAT_VERSION } from "../stored.ts";
import { printable } from "../text.ts";
import type { Closing, Entry, Receipt, Signed, SignupState, Standing } from "./types.ts";

export const ENTRIES_PER_PAGE = 5000;

export async function getSignup(url: string): Promise<SignupState> {
  const state = await ask<SignupState>(url, "signup");
  if (state.version !== FORMAT_VERSION || !state.terms)
    throw new ColdmintError(
      "That is no sign-up service that this Coldmint can read. Check its address, or upgrade.",
    );
  return state;
}

/** Sending an entry again does no harm. A vault that has entered already gets that entry's receipt. */
export function sendEntry(url: string, signed: Signed): Promise<Receipt> {
  return ask(url, "entries", signed);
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

/** Has the service look for the draw on the chain. It takes nobody's word for it. */
export function announceDraw(url: string): Promise<SignupState> {
  return ask(url, "draw", {});
}

async function ask<T>(url: string, path: string, body?: object): Promise<T> {
  const post = body && {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  };
  const send = (): Promise<Response> =>
    fetch(`${url.replace(/\/$/, "")}/${path}`, { ...post, signal: AbortSignal.timeout(90_000) });
  // A busy service can close a kept connection under a request. Every request is safe to repeat.
  const response = await send()
    .catch(send)
    .catch(() => undefined);
  const answer = await response?.json().catch(() => undefined);
  if (response?.ok && answer) return answer;
  throw new ColdmintError(
    answer?.error
      ? printable(String(answer.error))
      : "The sign-up service cannot be reached. Check its address, or try again.",
  );
}
