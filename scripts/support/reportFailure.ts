import { ColdmintError, findInCauses, summarize } from "../../sdk/errors.ts";
import { redact } from "../../sdk/secrets.ts";
import { toJson } from "../../sdk/text.ts";
import { invocation } from "./invocation.ts";
import { endWatching, say } from "./terminal.ts";

/** Flags that do not go together. It exits with 2, as the parser's own complaints do. */
export class UsageError extends ColdmintError {
  override name = "UsageError";
}

const FILE_FIXES: Record<string, string> = {
  EACCES: "Check its permissions.",
  EPERM: "Check its permissions.",
  EROFS: "Choose a place that can be written to.",
  ENOSPC: "Free some disk space.",
  EBUSY: "Close the program that has it open.",
};

/** Prints why a command failed, without a stack trace and without any secret. Gives the exit code. */
export async function reportFailure(error: unknown): Promise<number> {
  const described = await describe(error);
  const message = withoutSecrets(described);
  await endWatching(message);
  // Whatever the message quotes has been escaped or cut to one line, so the line breaks that are left are our own.
  say(`Error: ${message}`.split("\n"));
  if (invocation.args.includes("--json")) {
    const { code, values, field, option, reason, problems } = (
      error instanceof ColdmintError ? error : {}
    ) as Record<string, unknown>;
    // The values repeat what the message quotes, so they are left out if that held a secret.
    const quoted = message === described ? values : undefined;
    const result = { error: message, code, values: quoted, field, option, reason, problems };
    invocation.stdout.write(`${toJson(result)}\n`);
  }
  return error instanceof UsageError ? 2 : 1;
}

async function describe(error: unknown): Promise<string> {
  // viem wraps what a transport throws, and a browser's wallet is one.
  const ours = findInCauses(error, (cause) => (cause instanceof ColdmintError ? cause.message : undefined));
  if ((error as ColdmintError).code === "OutcomeUnknown")
    return `${ours} Running the same command again is safe: it finds out first.`;
  if (ours !== undefined) return ours;
  const { code = "", syscall } = error as NodeJS.ErrnoException;
  if (syscall) return `${summarize(error)}. ${FILE_FIXES[code] ?? "Check the path."}`;
  if (!("shortMessage" in Object(error))) {
    const trace = process.env.COLDMINT_DEBUG
      ? `\n${(error as Error).stack}`
      : " Please report it, with what COLDMINT_DEBUG=1 prints.";
    return `Coldmint failed unexpectedly: ${summarize(error)}.${trace}`;
  }
  const { isUnreachable, lagIn } = await import("../../sdk/chain/failures.ts");
  const lag = lagIn(error);
  if (lag) return lag.message;
  return isUnreachable(error)
    ? `The RPC did not answer (${summarize(error)}). Check --rpc-url, and try again.`
    : `The RPC refused: ${summarize(error)}`;
}

/** For errors, which may quote a pass, or a key that was typed where a path belongs. A result may show a pass. */
export function withoutSecrets(message: string): string {
  return (
    redact(message)
      // An invitation holds a key.
      .replace(/coldmint\d+_[\w-]{40,}/g, "<pass>")
      .replace(/((?:file|list|folder|config) at |open ')(0x)?[0-9a-f]{64}(?![\w/])/gi, "$1<hidden>")
  );
}
