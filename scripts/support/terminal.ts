import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import { ColdmintError, linesOf, type Problem } from "../../sdk/errors.ts";
import type { Progress } from "../../sdk/node/progress.ts";
import type { Reporter } from "../../sdk/reporter.ts";
import { describeSlowRequest, watchSlowRequests } from "../../sdk/slowRequests.ts";
import { printable, printableLines, toJson } from "../../sdk/text.ts";
import { invocation } from "./invocation.ts";

export type OutputOptions = { json?: boolean };

const BAR_WIDTH = 24;
/** Quick work shows no progress. */
const QUIET_START_MS = 500;
const TERMINAL_REDRAW_MS = 100;
/** In a log, each redraw is another line. */
const LOG_REDRAW_MS = 1000;
/** A long scan can have many slow requests. */
const SLOW_NOTICE_GAP_MS = 30_000;

/** Follows the command from elsewhere, as the page of `--browser` does. */
type Watcher = Required<Pick<Reporter, "step">> & {
  said(message: string): void;
  ended(failure?: string): Promise<void>;
};

let watcher: Watcher | undefined;
let nextDrawAt: number | undefined;
let isBarShown = false;

/** Notes, warnings and progress all go to stderr, which leaves stdout to the result. */
export const terminal: Required<Reporter> & { warn(message: Problem | string): void } = {
  note: (message) => say(message),
  warn: (problem: Problem | string) =>
    say(typeof problem === "string" ? `Warning: ${problem}` : linesOf(problem, "Warning: ")),
  step: (description, details) => watcher?.step(description, details),
  progress(task, done, total) {
    nextDrawAt ??= Date.now() + QUIET_START_MS;
    if (Date.now() < nextDrawAt || (done >= total && !isBarShown)) return;
    nextDrawAt = Date.now() + (invocation.stderr.isTTY ? TERMINAL_REDRAW_MS : LOG_REDRAW_MS);
    const share = Math.min(done / total, 1);
    const bar = `[${"#".repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, "-")}] ${String(Math.floor(share * 100)).padStart(3)}% ${printable(task)}`;
    if (!invocation.stderr.isTTY) return say(bar);
    invocation.stderr.write(`\r\x1b[K${bar.slice(0, (invocation.stderr.columns || 80) - 1)}`);
    isBarShown = true;
  },
};

export function resetProgress(): void {
  [nextDrawAt, isBarShown] = [undefined, false];
}

/** Says so when an RPC or a service keeps the command waiting. Gives the way to stop. */
export function tellOfSlowRequests(): () => void {
  let [last, quietUntil] = [describeSlowRequest(), 0];
  return watchSlowRequests(() => {
    const notice = describeSlowRequest();
    if (notice && notice !== last && Date.now() >= quietUntil) {
      quietUntil = Date.now() + SLOW_NOTICE_GAP_MS;
      say(notice);
    }
    last = notice;
  });
}

/** Shows the progress of a function of `coldmint/node` in the terminal. */
export function onProgress(news: Progress): void {
  if (news.type === "progress") terminal.progress(news.message, news.done, news.total);
  else if (news.type === "step") terminal.step(news.message, news.details);
  else if (news.type === "note") terminal.note(news.message);
  else terminal.warn(news);
}

/** Prints a line, or an array of them. Names from files and chains end up here, and must not steer the terminal. */
export function say(message: string | readonly string[]): void {
  clearBar();
  invocation.stderr.write(`${printableLines(message)}\n`);
  watcher?.said(printableLines(message));
}

export function watchTerminal(next: Watcher): void {
  watcher = next;
}

export async function endWatching(failure?: string): Promise<void> {
  const last = watcher;
  watcher = undefined;
  await last?.ended(failure);
}

/** Prints a command's result: as JSON if asked, or else its lines. Empty ones are left out. */
export function printResult(
  { json }: OutputOptions,
  result: unknown,
  lines: readonly (string | false | undefined)[],
): void {
  clearBar();
  invocation.stdout.write(
    `${json ? toJson(result) : printableLines(lines.filter((line) => typeof line === "string"))}\n`,
  );
}

/** Lines of a label and a value, with the values lined up. */
export function aligned(
  rows: readonly (readonly [string, string | false | undefined])[],
  indent = "",
): string[] {
  const shown = rows.filter(([, value]) => typeof value === "string");
  const width = Math.max(...shown.map(([label]) => label.length));
  return shown.map(([label, value]) => `${indent}${label.padEnd(width)}  ${value}`);
}

/** With `--browser`, it is the page that asks, before each step. */
export async function confirm({ yes, browser }: { yes?: boolean; browser?: boolean }): Promise<void> {
  if (yes || browser) return;
  const answer = await ask("Go ahead? [y/N] ", invocation.stderr);
  if (answer === undefined)
    throw new ColdmintError(
      "Nothing was sent, since nobody confirmed. Pass --yes to go ahead without being asked.",
    );
  if (!/^y(es)?$/i.test(answer.trim())) throw new ColdmintError("Cancelled. Nothing was sent.");
}

/** Asks until the answer is a choice's number or key. An empty one takes the first. */
export async function choose<Key extends string>(
  question: string,
  choices: Record<Key, string>,
): Promise<Key> {
  const keys = Object.keys(choices) as Key[];
  say([question, ...keys.map((key, at) => `  ${at + 1}. ${choices[key]}`)]);
  for (;;) {
    const answer = (await ask(`A number from 1 to ${keys.length} [1]: `, invocation.stderr))?.trim();
    if (answer === undefined) throw new ColdmintError("Cancelled. Nothing was written.");
    const chosen = keys.find((key, at) => [key, String(at + 1)].includes(answer || "1"));
    if (chosen) return chosen;
    say("That is none of these.");
  }
}

export async function askPassword(): Promise<string> {
  if (process.env.KEYSTORE_PASSWORD !== undefined) return process.env.KEYSTORE_PASSWORD;
  if (!invocation.stdin.isTTY)
    throw new ColdmintError(
      "The keystore needs its password. Set KEYSTORE_PASSWORD, or run this in a terminal.",
    );
  invocation.stderr.write("Keystore password: ");
  const password = await ask("", new Writable({ write: (_chunk, _encoding, done) => done() }));
  say("");
  return password ?? "";
}

/** Undefined if the input ends without an answer. */
function ask(question: string, output: Writable): Promise<string | undefined> {
  clearBar();
  const lines = createInterface({ input: invocation.stdin, output, terminal: !!invocation.stdin.isTTY });
  return new Promise((resolve) => {
    lines.once("close", () => resolve(undefined));
    lines.question(question, (answer) => {
      resolve(answer);
      lines.close();
    });
  }).finally(() => invocation.stdin.isTTY || say("")) as Promise<string | undefined>;
}

function clearBar(): void {
  if (isBarShown) invocation.stderr.write("\r\x1b[K");
  isBarShown = false;
}
