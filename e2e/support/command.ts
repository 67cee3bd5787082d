import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { placeEmptyDatabase } from "./emptyDatabase.ts";

export type Outcome = { code: number | null; stdout: string; stderr: string };
export type RunOptions = {
  cwd?: string;
  env?: Record<string, string | undefined>;
  input?: string | Buffer;
  command?: string;
};

const COMMAND = resolve("dist/scripts/coldmint.js");
/** The developer's own keys and RPCs must never reach a test. */
const CLEAN = {
  PRIVATE_KEY: undefined,
  RPC_URL: undefined,
  ENS_RPC_URL: undefined,
  ETHERSCAN_API_KEY: undefined,
  BLOCKSCOUT_API_KEY: undefined,
  KEYSTORE_PASSWORD: undefined,
  DATABASE_URL: undefined,
  PINATA_JWT: undefined,
  FILEBASE_TOKEN: undefined,
  KUBO_TOKEN: undefined,
  // Node parses these at every start, and the tests stay on loopback.
  NODE_EXTRA_CA_CERTS: undefined,
};

/** Starts the built command. `output` fills while it runs. */
export function startColdmint(
  args: string[],
  { cwd, env, input, command = COMMAND }: RunOptions = {},
): { child: ChildProcess; output: Outcome; done: Promise<Outcome> } {
  const child = spawn(process.execPath, [command, ...args], {
    cwd,
    env: { ...process.env, ...CLEAN, ...env },
  });
  const output: Outcome = { code: null, stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  child.stdin.on("error", () => {}).end(input);
  return { child, output, done: once(child, "close").then(([code]) => Object.assign(output, { code })) };
}

export function coldmint(args: string[], options?: RunOptions): Promise<Outcome> {
  return startColdmint(args, options).done;
}

/** Runs a command that must succeed, and gives its `--json` result. */
// biome-ignore lint/suspicious/noExplicitAny: tests assert the shape
export async function coldmintJson(args: string[], options?: RunOptions): Promise<any> {
  const { code, stdout, stderr } = await coldmint([...args, "--json"], options);
  if (code !== 0) throw new Error(`coldmint ${args.join(" ")} exited with ${code}:\n${stderr}`);
  return JSON.parse(stdout);
}

/** A folder outside the checkout with these files, and the way to remove it. */
export function scratchFolder(files: Record<string, string | Buffer> = {}): {
  path: string;
  write(more: typeof files): void;
  remove(): void;
} {
  const path = mkdtempSync(join(tmpdir(), "coldmint-test-"));
  function write(more: typeof files): void {
    for (const [name, content] of Object.entries(more)) {
      mkdirSync(dirname(join(path, name)), { recursive: true });
      writeFileSync(join(path, name), content);
    }
  }
  write(files);
  return { path, write, remove: () => rmSync(path, { recursive: true, force: true }) };
}

export async function until(
  condition: () => unknown,
  what = "the condition",
  patienceMs = 60_000,
): Promise<void> {
  for (
    const deadline = Date.now() + patienceMs;
    !(await condition());
    await new Promise((done) => setTimeout(done, 25))
  ) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}.`);
  }
}

/** Runs `coldmint dev` on free ports, until it is stopped as Ctrl-C does. */
export async function startDev(args: string[], options?: RunOptions) {
  return startService(["dev", "--rpc-port", "0", ...args], options);
}

/** Runs a command that serves on a free port, and gives what it prints once it is up. */
export async function startService(args: string[], options?: RunOptions) {
  const [service = ""] = args;
  if (["relay", "signup"].includes(service) && options?.cwd && !options.env?.DATABASE_URL)
    await placeEmptyDatabase(join(options.cwd, ".coldmint", service));
  const { child, output, done } = startColdmint([...args, "--port", "0", "--json"], options);
  await until(() => output.stdout.endsWith("\n}\n") || output.code !== null, `${args[0]} to start`, 120_000);
  if (!output.stdout.includes('"url"')) throw new Error(output.stderr);
  function stop(): Promise<Outcome> {
    child.kill("SIGINT");
    return done;
  }
  return { ...JSON.parse(output.stdout), stop, output, kill: () => child.kill("SIGKILL") && done };
}
