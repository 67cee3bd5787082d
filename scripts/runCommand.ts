import { CommanderError } from "commander";
import { setWording } from "../sdk/wording.ts";
import { createProgram } from "./program.ts";
import { COMMAND_WORDING } from "./support/commandWording.ts";
import { beginInvocation, invocation, type Streams } from "./support/invocation.ts";
import { reportFailure } from "./support/reportFailure.ts";
import { endWatching, resetProgress, tellOfSlowRequests } from "./support/terminal.ts";

/** Runs the command in the current folder and environment, and gives its exit code. One can run at a time. */
export async function runCommand(args: readonly string[], streams: Streams): Promise<number> {
  beginInvocation(args, streams);
  setWording(COMMAND_WORDING);
  resetProgress();
  const stopTelling = tellOfSlowRequests();
  try {
    await createProgram().parseAsync(args, { from: "user" });
    await endWatching();
    return invocation.exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    return reportFailure(error);
  } finally {
    stopTelling();
  }
}
