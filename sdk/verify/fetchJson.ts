import { ColdmintError } from "../errors.ts";
import { option } from "../wording.ts";

export const UNREACHABLE = "it cannot be reached";

/** Returns a verifier's JSON reply, or a reason to retry later. The URL may hold an API key, so no error quotes it. */
export async function fetchJson<T>(
  verifier: string,
  url: URL,
  init?: RequestInit,
): Promise<{ status: number; body: T } | { wait: string }> {
  let response: Response;
  let text: string;
  try {
    response = await fetch(url, { ...init, signal: AbortSignal.timeout(60_000) });
    text = await response.text();
  } catch {
    return { wait: UNREACHABLE };
  }
  const { status } = response;
  if (status === 429 || status >= 500) return { wait: `it is busy (HTTP ${status})` };
  try {
    return { status, body: JSON.parse(text) ?? {} };
  } catch {
    if ([401, 402].includes(status)) return { status, body: { message: `HTTP ${status}` } as T };
    throw new ColdmintError(
      `${verifier} answered HTTP ${status} without JSON. Check ${option("verifierUrl")}, which must be the URL of its API.`,
      { code: "VerifierReplyNotJson", values: { verifier, status }, option: "verifierUrl" },
    );
  }
}

export function refusalOf(verifier: string, reason: string): ColdmintError {
  return new ColdmintError(
    [
      `${verifier} refused: ${reason}`,
      `Check that it serves this chain, or try another with ${option("verifier")}.`,
    ],
    { code: "VerifierRefused", values: { verifier, reason }, option: "verifier" },
  );
}
