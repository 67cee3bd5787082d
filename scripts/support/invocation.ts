import { type Readable, Writable } from "node:stream";
import { redact } from "../../sdk/secrets.ts";
import { registerSecrets } from "./registerSecrets.ts";

/** A stream of the process, or a stand-in for one. Only a terminal has `isTTY` and `columns`. */
type Output = Writable & { isTTY?: boolean; columns?: number };

export type Streams = { stdin: Readable & { isTTY?: boolean }; stdout: Output; stderr: Output };

/** One run of the command. A command that prints a result and still fails, as `audit` can, sets `exitCode`. */
export type Invocation = Streams & { args: readonly string[]; exitCode: number };

/** The run in progress. Commands read and print through this, so that a test can run one in its own process. */
export let invocation: Invocation;

export function beginInvocation(args: readonly string[], streams: Streams): void {
  registerSecrets(args, process.env);
  invocation = {
    args,
    exitCode: 0,
    stdout: redacting(streams.stdout),
    stderr: redacting(streams.stderr),
    // Node opens the standard input on first use, which most commands never make.
    get stdin() {
      return streams.stdin;
    },
  };
}

/** Everything that a command prints passes through here, so no command has to remember to hide a key. */
function redacting(output: Output): Output {
  const stream = new Writable({
    decodeStrings: false,
    write(chunk, _encoding, done) {
      output.write(redact(String(chunk)));
      done();
    },
  });
  return Object.defineProperties(stream, {
    isTTY: { get: () => output.isTTY },
    columns: { get: () => output.columns },
  });
}
