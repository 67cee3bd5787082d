import { basename, dirname, resolve } from "node:path";
import { defineDrop } from "../config/defineDrop.ts";
import type { EarlyProject, Project } from "../config/project.ts";
import { configNotFound, type ReadOptions, readEarlyProject, readProject } from "../config/readProject.ts";
import { ColdmintError, summarize } from "../errors.ts";
import type { Folder } from "../storage/types.ts";
import { disk, toPortablePath } from "./disk/disk.ts";

/** Loads a config from the disk, by the path of its file or of its folder. */
export async function loadConfig(path = "."): Promise<Project> {
  return readProject(...(await locate(path)));
}

/** Like `loadConfig`, but it also accepts a config that has only a sign-up so far. */
export async function loadEarlyConfig(path = "."): Promise<EarlyProject> {
  return readEarlyProject(...(await locate(path)));
}

async function locate(path: string): Promise<[Folder, ReadOptions]> {
  const info = await disk.stat(path);
  if (!info) throw configNotFound(path);
  const folder = toPortablePath(info.isFolder ? resolve(path) : dirname(resolve(path)));
  return [
    { storage: disk, folder },
    { file: info.isFolder ? undefined : basename(path), runScript },
  ];
}

async function runScript(source: string, filename: string): Promise<unknown> {
  const { createJiti } = await import("jiti");
  // The config's import of "coldmint" works even in a folder where nothing is installed.
  const jiti = createJiti(filename, {
    fsCache: false,
    moduleCache: false,
    interopDefault: false,
    virtualModules: { coldmint: { defineDrop } },
  });
  const file = basename(filename);
  let exports: { default?: unknown };
  try {
    exports = (await jiti.evalModule(source, {
      filename,
      async: true,
      forceTranspile: true,
    })) as typeof exports;
  } catch (cause) {
    const line = Number(/:(\d+):\d+\s*$/.exec(String((cause as Error).message))?.[1]) || undefined;
    const reason = summarize(cause);
    throw new ColdmintError(`${file}${line ? `:${line}` : ""} cannot be run: ${reason}`, {
      code: "ConfigScriptFailed",
      values: { file, line, reason },
      cause,
    });
  }
  if (exports.default === undefined)
    throw new ColdmintError(`${file} exports no config. Write: export default defineDrop({ … }).`, {
      code: "ConfigNotExported",
      values: { file },
    });
  return exports.default;
}
