import { spawn } from "node:child_process";
import { setPriority } from "node:os";
import { toHex } from "viem";
import { anvilAccount } from "../../sdk/chain/anvilAccounts.ts";
import type { Dev } from "../../sdk/node/local/startDev.ts";
import { findPackage, PONDER_MISSING } from "../../services/indexer/findPonder.ts";
import { terminal } from "./terminal.ts";

const RELAY_ACCOUNT = 9;
const LOW_PRIORITY = 10;
const HAS_PROCESS_GROUPS = process.platform !== "win32";

/** Starts the services behind a site that is already up. The site learns of each once it answers. */
export function startDevServices(
  dev: Dev,
  { config, relay, indexer, signup }: { config?: string; relay: boolean; indexer: boolean; signup: boolean },
): void {
  function start(name: string, args: string[], onUp: (url: string) => Promise<void>): void {
    const common = ["--json", "--port", "0", "--data", dev.scratch, ...(config ? ["--config", config] : [])];
    const key = toHex(anvilAccount(RELAY_ACCOUNT).getHdKey().privateKey as Uint8Array);
    const child = spawn(process.execPath, [process.argv[1] as string, ...args, ...common], {
      env: { ...process.env, RPC_URL: dev.rpcUrl, PRIVATE_KEY: key, DATABASE_URL: undefined },
      stdio: ["ignore", "pipe", "ignore", "ipc"],
      detached: HAS_PROCESS_GROUPS,
    });
    // The first mint must not wait for these.
    if (child.pid) setPriority(child.pid, LOW_PRIORITY);
    // Ponder, which the indexer starts, has to be gone before its folder is removed.
    const kill = (): boolean =>
      HAS_PROCESS_GROUPS && child.pid ? process.kill(-child.pid, "SIGKILL") : child.kill();
    process.prependOnceListener("exit", kill);
    child.once("exit", () => process.off("exit", kill));
    child.stdout?.on("data", async (chunk) => {
      const [, field, value = ""] = /"(url|error)": "(.*)"/.exec(String(chunk)) ?? [];
      if (field === "error") terminal.warn(`The ${name} has stopped, and minting works without it: ${value}`);
      if (field !== "url") return;
      await onUp(value);
      terminal.note(`The ${name} is up at ${value}. Reload the site to use it.`);
    });
  }

  if (signup) start("sign-up", ["signup", "serve"], (signupUrl) => dev.announce({ signupUrl }));
  if (relay) start("relay", ["relay", "--budget", "100"], (relayUrl) => dev.announce({ relayUrl }));
  if (indexer && findPackage("ponder", process.cwd()))
    start("indexer", ["index"], (indexerUrl) => dev.announce({ indexerUrl }));
  else if (indexer) terminal.note(PONDER_MISSING);
}
