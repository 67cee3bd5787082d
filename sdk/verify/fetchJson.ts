import { ColdmintError } from "../errors.ts";

/** A verifier's JSON reply, or a reason to ask again later. The URL may hold an API key, so no error repeats it. */
export async function ask<T>(
  name: string,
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
  if (response.status === 429 || response.status >= 500)
    return { wait: `it is busy (HTTP ${response.status})` };
  try {
    return { status: response.status, body: JSON.parse(text) ?? {} };
  } catch {
    if ([401, 402].includes(response.status))
      return { status: response.status, body: { message: `HTTP ${response.status}` } as T };
    throw new ColdmintError(
      `${name} answered HTTP ${response.status} without JSON. Check --verifier-url, which must be its API.`,
    );
  }
}

export const UNREACHABLE = "it cannot be reached";
