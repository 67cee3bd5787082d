import { redactQuoted } from "./secrets.ts";
import { printableLines } from "./text.ts";
import { option } from "./wording.ts";

/** What went wrong, as data, so that a front end can word it in its own way or point to a form field. */
export type ProblemDetails = {
  /** Names the kind of problem, in PascalCase as a contract's errors do. Every message with one code says the same thing. */
  code: string;
  /** What the message quotes. It never holds a key or an RPC URL. */
  values?: Record<string, unknown>;
  /** The config's field at fault, such as "stages[0].list". */
  field?: string;
  /** The option at fault, by its name in the library, such as "rpcUrl". */
  option?: string;
};

/** An error or a warning: its details, and the message in English. */
export type Problem = ProblemDetails & {
  message: string;
  /** Set if `printableLines` made the message, so that its line breaks are our own and not part of a user's text. */
  isMultiline?: true;
};

/**
 * An error that the user can act on. Its message names the cause and the fix. Control characters in it are escaped,
 * so that a path or a cell cannot forge a line. For a message of several lines, pass an array.
 */
export class ColdmintError extends Error implements Problem {
  override name = "ColdmintError";
  readonly code: string;
  readonly values?: Record<string, unknown>;
  readonly field?: string;
  readonly option?: string;

  constructor(
    message: string | readonly string[] = "",
    details: Partial<ProblemDetails> & ErrorOptions = {},
  ) {
    super(printableLines(message), details);
    this.code = details.code ?? "Unspecified";
    this.values = details.values;
    this.field = details.field;
    this.option = details.option;
  }
}

/** The lines of a problem's message, with `lead` before the first, to show it or to quote it in another message. */
export function linesOf(problem: Problem, lead = ""): string[] {
  const hasOwnBreaks = problem instanceof ColdmintError || problem.isMultiline;
  const [first, ...rest] = hasOwnBreaks ? problem.message.split("\n") : [problem.message];
  return [`${lead}${first}`, ...rest];
}

/** A failure after which it is certain that the transaction will never happen. */
export class NotSentError extends ColdmintError {
  override name = "NotSentError";
}

export class NoKeyError extends ColdmintError {
  constructor() {
    super(
      `There is no key to sign with. Pass ${option("browser")} or ${option("keystore")}, or set ${option("privateKey")}.`,
      { code: "NoSigningKey", option: "privateKey" },
    );
  }
}

/** Calls `pick` on an error and then on each of its causes, and returns the first result that is not undefined. */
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

/** Describes an error in one line. URLs and registered keys are hidden first, since shortening could cut one in half. */
export function summarize(error: unknown): string {
  const { shortMessage, details, message } = Object(error) as Record<string, unknown>;
  const parts = shortMessage ? [shortMessage, details] : [message ?? error];
  const lines = parts.filter(Boolean).map((part) => String(part).split("\n")[0] ?? "");
  return redactQuoted(withoutUrls([...new Set(lines)].join(" "))).slice(0, 400);
}

export function withoutUrls(text: string): string {
  return text.replace(/\b(https?|wss?|postgres(ql)?):\/\/\S+/gi, "<URL>");
}
