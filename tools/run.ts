import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { foundryBinary } from "../sdk/node/local/foundryBinary.ts";

type Environment = Record<string, string>;

/** A program to start, with what it adds to this process's environment. */
export type Command = { program: string; args: string[]; env?: Environment };

/** A package's command, started without a shell so that it works the same on every system. */
export function packageCommand(name: string, command: string, args: string[], env?: Environment): Command {
  const { bin } = JSON.parse(readFileSync(`node_modules/${name}/package.json`, "utf8"));
  return { program: process.execPath, args: [`node_modules/${name}/${bin[command]}`, ...args], env };
}

/** The native forge: the npm wrapper around it drops the exit code. */
export function forgeCommand(args: string[], env?: Environment): Command {
  // Windows cannot execute the compiler's script, so forge fetches the same version itself.
  const { devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const windows = { FOUNDRY_SOLC: devDependencies.solc, FOUNDRY_OFFLINE: "false" };
  // The linter writes artifacts without bytecode, which a later build would take for complete.
  const apart = { FOUNDRY_OUT: "build/lint/out", FOUNDRY_CACHE_PATH: "build/lint/cache" };
  return {
    program: foundryBinary("forge"),
    args,
    env: { ...(process.platform === "win32" && windows), ...(args[0] === "lint" && apart), ...env },
  };
}

/** Runs a program to its end, and ends this process too if it fails. */
export function run({ program, args, env }: Command): void {
  const { status, error } = spawnSync(program, args, { stdio: "inherit", env: { ...process.env, ...env } });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

export function runPackage(...command: Parameters<typeof packageCommand>): void {
  run(packageCommand(...command));
}

export function runForge(args: string[], env?: Environment): void {
  run(forgeCommand(args, env));
}
