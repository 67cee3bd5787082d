import type { Readable, Writable } from "node:stream";

/** A stream of the process, or a stand-in for one. Only a terminal has `isTTY` and `columns`. */
type Output = Writable & { isTTY?: boolean; columns?: number };

export type Streams = { stdin: Readable & { isTTY?: boolean }; stdout: Output; stderr: Output };

/** One run of the command. A command that prints a result and still fails, as `audit` can, sets `exitCode`. */
export type Invocation = Streams & { args: readonly string[]; exitCode: number };

/** The run in progress. Commands read and print through this, so that a test can run one in its own process. */
export let invocation: Invocation;

export function beginInvocation(args: readonly string[], streams: Streams): void {
  invocation = {
    args,
    exitCode: 0,
    stdout: streams.stdout,
    stderr: streams.stderr,
    // Node opens the standard input on first use, which most commands never make.
    get stdin() {
      return streams.stdin;
    },
  };
}
