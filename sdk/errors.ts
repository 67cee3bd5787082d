import { redactQuoted } from "./secrets.ts";

/** A refusal that the user can act on. Its message names the cause and the mend. */
export class ColdmintError extends Error {
  override name = "ColdmintError";
}

/** A failure after which it is certain that the transaction will never happen. */
export class NotSentError extends ColdmintError {
  override name = "NotSentError";
}

export class NoKeyError extends ColdmintError {
  constructor() {
    super("There is no key to sign with. Pass --browser or --keystore, or set PRIVATE_KEY.");
  }
}

/** The first error in a chain of causes for which `pick` gives something. */
export function findInCauses<T>(
  error: unknown,
  pick: (error: Record<string, unknown>) => T | undefined,
): T | undefined {
  let current = error;
  for (let depth = 0; depth < 20 && typeof current === "object" && current !== null; depth++) {
    const found = pick(current as Record<string, unknown>);
    if (found !== undefined) return found;
    current = (current as { cause?: unknown }).cause;
  }
  return undefined;
}

/** An error in one line. Addresses of servers and registered keys are left out, before a cut could split one. */
export function summarize(error: unknown): string {
  const { shortMessage, details, message } = Object(error) as Record<string, unknown>;
  const parts = shortMessage ? [shortMessage, details] : [message ?? error];
  const lines = parts.filter(Boolean).map((part) => String(part).split("\n")[0] ?? "");
  return redactQuoted(withoutUrls([...new Set(lines)].join(" "))).slice(0, 400);
}

export function withoutUrls(text: string): string {
  return text.replace(/\b(https?|wss?|postgres(ql)?):\/\/\S+/gi, "<URL>");
}
