import { spawn } from "node:child_process";
import { once } from "node:events";
import { ColdmintError } from "../../errors.ts";
import { foundryBinary } from "./foundryBinary.ts";

export type Anvil = { url: string; exited: Promise<unknown>; stop(): Promise<void> };

/** Starts a local chain on loopback. Port 0 takes any free one. */
export async function startAnvil(port: number, args: readonly string[] = []): Promise<Anvil> {
  const child = spawn(foundryBinary("anvil"), ["--host", "127.0.0.1", "--port", String(port), ...args], {
    stdio: ["ignore", "pipe", "pipe"],
  });
  const kill = (): void => void child.kill("SIGKILL");
  process.once("exit", kill);
  const exited = once(child, "close").finally(() => process.off("exit", kill));

  let [output, errors] = ["", ""];
  child.stderr.on("data", (chunk) => {
    errors = `${errors}${chunk}`.slice(-2000);
  });
  const listening = new Promise<string>((resolve) => {
    child.stdout.on("data", function watch(chunk) {
      // The banner lists anvil's keys, so it is searched and never shown.
      output += chunk;
      const address = /Listening on (\S+)\s/.exec(output)?.[1];
      if (!address) return;
      child.stdout.off("data", watch).resume();
      resolve(`http://${address}`);
    });
  });
  const url = await Promise.race([listening, exited.then(() => undefined)]);
  if (!url) {
    const reason = errors.trim().split("\n")[0] || "it gave no reason.";
    throw new ColdmintError(`anvil did not start: ${reason}`, {
      code: "AnvilDidNotStart",
      values: { reason },
    });
  }
  return {
    url,
    exited,
    async stop() {
      kill();
      await exited;
    },
  };
}
