#!/usr/bin/env node
import { runCommand } from "./runCommand.ts";
import { reportFailure } from "./support/reportFailure.ts";

// A reader that has seen enough, such as `head`, is no error.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
}

// Node would print the whole error by itself, and viem's errors hold the RPC's URL.
process.once("uncaughtException", (error) => reportFailure(error).finally(() => process.exit(1)));

process.exitCode = await runCommand(process.argv.slice(2), process);
