import { ColdmintError, summarize } from "../errors.ts";
import { jsonOf, type Reply } from "./request.ts";
import type { Target } from "./types.ts";

export const GO_ON = "Run the command again to go on from where it stopped.";

type Complaint = { Message: string; message: string; error: string | Record<string, string> };

/** A server's words, which can quote the request, without the token or a key from the URL. */
export function repeatSafely({ token, apiUrl }: Target, words: unknown): string {
  const url = apiUrl ? new URL(apiUrl) : undefined;
  const login = url?.password && Buffer.from(`${url.username}:${url.password}`).toString("base64");
  const ofUrl = url ? [url.username, ...url.pathname.split("/"), ...url.searchParams.values()] : [];
  const secrets = [token, login, url?.password, ...ofUrl.filter((part) => part.length >= 8)];
  return summarize(
    secrets.reduce<string>(
      (text, secret) => (secret ? text.replaceAll(secret, "<hidden>") : text),
      `${words}`,
    ),
  );
}

/** Why the service said no, and the mend. */
export function refusalOf(target: Target, { status, text }: Reply): ColdmintError {
  const { Message, message, error } = jsonOf<Complaint>(text);
  const detail = typeof error === "object" ? (error?.message ?? error?.details ?? error?.reason) : error;
  const words = repeatSafely(target, Message ?? detail ?? message ?? (/^\s*</.test(text) ? "" : text.trim()));
  return new ColdmintError(
    `${target.service.title} answered HTTP ${status}${words && ` (${words})`}. ${fixFor(target, status)}`,
  );
}

function fixFor({ service: { tokenVariable, tokenSource } }: Target, status: number): string {
  const check = `Check that ${tokenVariable} is ${tokenSource ?? "a token that the node takes"}`;
  if (status === 401) return `${check}.`;
  if (status === 402 || status === 403) return `${check}, and that your plan allows this upload.`;
  if (status === 413) return "It takes no upload of this size. Raise its limit, or use another service.";
  if (status < 400 || status === 404 || status === 405)
    return "Check --api-url: it must be the API's address.";
  return GO_ON;
}
