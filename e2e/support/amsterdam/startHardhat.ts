import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { ChainNode } from "../chain.ts";
import { installRuntime, RUNTIME_SOURCE } from "./installRuntime.ts";

/** Hardhat's simulated Amsterdam, on a free port of loopback. anvil cannot run that fork. */
export async function startHardhat(id: number): Promise<ChainNode> {
  const { folder, node } = await installRuntime();
  const child = spawn(node, [join(RUNTIME_SOURCE, "serve.mjs"), String(id)], { cwd: folder });
  const exited = once(child, "close");
  let errors = "";
  child.stderr.on("data", (chunk: Buffer) => {
    errors = `${errors}${chunk}`.slice(-2000);
  });
  const url = await Promise.race([
    once(createInterface(child.stdout), "line").then(([line]) => String(line)),
    exited.then(() => undefined),
  ]);
  if (!url) throw new Error(`Hardhat did not start. If its install is damaged, delete ${folder}.\n${errors}`);
  return {
    url,
    async stop() {
      child.kill("SIGKILL");
      await exited;
    },
  };
}
