import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { ColdmintError } from "../../sdk/errors.ts";
import { findPackage, PONDER_MISSING } from "./findPonder.ts";
import { SETTINGS_VARIABLE, type Settings } from "./settings.ts";

const APP = join(createRequire(import.meta.url).resolve("coldmint/package.json"), "../dist/indexer");

export type PonderRun = {
  root: string;
  ponder: string;
  schema: string;
  host: string;
  port: number;
  serveOnly?: boolean;
  settings: Settings;
};

/** The database schema for a deployment. Ponder refuses one that other code has used, so the code is part of its name. */
export function schemaFor(deploymentId: string, ponder: string): string {
  const hash = createHash("sha256")
    .update(deploymentId)
    .update(readFileSync(join(ponder, "package.json")));
  for (const file of readdirSync(APP, { recursive: true, encoding: "utf8" }).sort())
    if (file.endsWith(".ts")) hash.update(readFileSync(join(APP, file)));
  return `coldmint_${hash.digest("hex").slice(0, 16)}`;
}

export function requirePonder(projectFolder: string): string {
  const ponder = findPackage("ponder", projectFolder);
  if (!ponder) throw new ColdmintError(PONDER_MISSING);
  return ponder;
}

/** Runs the app from a copy in `root`, since Ponder writes beside its files. */
export function runPonder(
  { root, ponder, schema, host, port, serveOnly, settings }: PonderRun,
  onLine: (line: string) => void,
): { exited: Promise<unknown>; stop(): Promise<unknown> } {
  cpSync(APP, root, { recursive: true });
  const modules = join(root, "node_modules");
  rmSync(modules, { recursive: true, force: true });
  mkdirSync(modules);
  for (const name of ["ponder", "hono", "viem"])
    symlinkSync(findPackage(name, ponder) as string, join(modules, name), "junction");

  const { bin } = JSON.parse(readFileSync(join(ponder, "package.json"), "utf8"));
  const args = [
    join(ponder, bin.ponder),
    serveOnly ? "serve" : "start",
    "--schema",
    schema,
    "--hostname",
    host,
    "--port",
    String(port),
  ];
  const { PRIVATE_KEY: _key, KEYSTORE_PASSWORD: _password, PORT: _port, ...env } = process.env;
  const child = spawn(process.execPath, args, {
    cwd: root,
    env: {
      ...env,
      [SETTINGS_VARIABLE]: JSON.stringify(settings),
      PONDER_TELEMETRY_DISABLED: "true",
      NO_COLOR: "1",
      FORCE_COLOR: undefined,
    },
    stdio: ["ignore", "pipe", "pipe", "ipc"],
  });
  for (const input of [child.stdout, child.stderr]) if (input) createInterface({ input }).on("line", onLine);
  const exited = once(child, "close");
  return {
    exited,
    stop() {
      child.kill();
      const last = setTimeout(() => child.kill("SIGKILL"), 10_000);
      return exited.finally(() => clearTimeout(last));
    },
  };
}
