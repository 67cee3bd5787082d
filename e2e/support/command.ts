import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { Readable, Writable } from "node:stream";
import { pathToFileURL } from "node:url";
import { placeEmptyDatabase } from "./emptyDatabase.ts";

type Environment = Record<string, string | undefined>;
export type Outcome = { code: number | null; stdout: string; stderr: string };
export type RunOptions = {
  cwd?: string;
  env?: Environment;
  input?: string | Buffer;
  command?: string;
};

const ROOT = process.cwd();
const OWN_ENVIRONMENT = { ...process.env };
const COMMAND = resolve("dist/scripts/coldmint.js");
const RUN_COMMAND = pathToFileURL(resolve("dist/scripts/runCommand.js")).href;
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

let isRunningHere = false;

/** Starts the built command as a process, for a test that signals it or acts meanwhile. `output` fills as it runs. */
export function startColdmint(
  args: string[],
  { cwd = ROOT, env, input, command = COMMAND }: RunOptions = {},
): { child: ChildProcess; output: Outcome; done: Promise<Outcome> } {
  const child = spawn(process.execPath, [command, ...args], { cwd, env: environmentFor({ env }) });
  const output: Outcome = { code: null, stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (text) => {
      output[name] += text;
    });
  }
  child.stdin.on("error", () => {}).end(input);
  return { child, output, done: once(child, "close").then(([code]) => Object.assign(output, { code })) };
}

/**
 * Runs the built command in this process, which saves starting Node and loading it again. A process has one
 * folder and one environment, so a command that is started while another runs gets a process of its own.
 */
export async function coldmint(args: string[], options: RunOptions = {}): Promise<Outcome> {
  if (isRunningHere) return startColdmint(args, options).done;
  isRunningHere = true;
  const { runCommand } = await import(RUN_COMMAND);
  const output: Outcome = { code: null, stdout: "", stderr: "" };
  const collect = (name: "stdout" | "stderr") =>
    new Writable({
      write(chunk, _encoding, done) {
        output[name] += chunk;
        done();
      },
    });
  const stdin = Readable.from([Buffer.from(options.input ?? "")]);
  try {
    enter(options.cwd ?? ROOT, environmentFor(options));
    output.code = await runCommand(args, { stdin, stdout: collect("stdout"), stderr: collect("stderr") });
    return output;
  } finally {
    enter(ROOT, OWN_ENVIRONMENT);
    isRunningHere = false;
  }
}

function environmentFor({ env }: RunOptions): NodeJS.ProcessEnv {
  return { ...OWN_ENVIRONMENT, ...CLEAN, ...env };
}

function enter(folder: string, environment: Environment): void {
  process.chdir(folder);
  for (const name of Object.keys({ ...process.env, ...environment })) {
    if (environment[name] === undefined) delete process.env[name];
    else process.env[name] = environment[name];
  }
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
  timeoutMs = 60_000,
): Promise<void> {
  for (
    const deadline = Date.now() + timeoutMs;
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
