import { exec } from "node:child_process";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { scratchFolder } from "./command.ts";

/** A folder outside the checkout, with a copy of `from` or these files, and the packed package installed. */
export async function installPacked(from: string | Record<string, string>, cleanUps: (() => unknown)[]) {
  const folder = scratchFolder(typeof from === "string" ? {} : from);
  cleanUps.push(folder.remove);
  if (typeof from === "string")
    cpSync(from, folder.path, { recursive: true, filter: (path) => !/node_modules|\.next$/.test(path) });
  const run = (command: string, env = {}, cwd = folder.path) =>
    promisify(exec)(command, { cwd, env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1", ...env } }).catch(
      (error) => {
        throw new Error(`${command} failed:\n${error.stdout}${error.stderr}`);
      },
    );

  await run(`npm pack --ignore-scripts --pack-destination "${folder.path}"`, {}, ".");
  const tarball = join(
    folder.path,
    readdirSync(folder.path).find((name) => name.endsWith(".tgz")),
  );
  await run(`npm install --prefer-offline --no-audit --no-fund "${tarball}"`);
  return { ...folder, run, tarball };
}
