import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { foundryBinary } from "../sdk/local/foundryBinary.ts";

type Environment = Record<string, string>;

/** Runs a program to its end, and ends this process too if it fails. */
export function run(program: string, args: string[], env: Environment = {}): void {
  const { status, error } = spawnSync(program, args, {
    stdio: "inherit",
    env: { ...process.env, ...env },
  });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs a package's command without a shell, so that it works the same on every system. */
export function runPackage(name: string, command: string, args: string[], env?: Environment): void {
  const { bin } = JSON.parse(readFileSync(`node_modules/${name}/package.json`, "utf8"));
  run(process.execPath, [`node_modules/${name}/${bin[command]}`, ...args], env);
}

/** Runs the native forge: the npm wrapper around it drops the exit code. */
export function runForge(args: string[], env?: Environment): void {
  // Windows cannot execute the compiler's script, so forge fetches the same version itself.
  const { devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const windows = { FOUNDRY_SOLC: devDependencies.solc, FOUNDRY_OFFLINE: "false" };
  // The linter writes artifacts without bytecode, which a later build would take for complete.
  const apart = { FOUNDRY_OUT: "build/lint/out", FOUNDRY_CACHE_PATH: "build/lint/cache" };
  run(foundryBinary("forge"), args, {
    ...(process.platform === "win32" && windows),
    ...(args[0] === "lint" && apart),
    ...env,
  });
}
