import { join } from "pathe";
import { ColdmintError } from "../errors.ts";
import { registerUrl } from "../secrets.ts";
import { decodeText, encodingOf } from "../storage/decodeText.ts";
import { exists } from "../storage/files.ts";
import type { Folder } from "../storage/types.ts";
import { command, option } from "../wording.ts";
import {
  configTooLarge,
  MAX_CONFIG_BYTES,
  MAX_RPC_URL_CHARACTERS,
  requireShallowConfig,
  rpcUrlsTooLong,
} from "./limits.ts";
import { parseJsonConfig } from "./parseJsonConfig.ts";
import type { EarlyProject, Project } from "./project.ts";
import { validateConfig, validateEarlyConfig } from "./validateConfig.ts";

export const CONFIG_FILES = ["ts", "mts", "js", "mjs", "json"].map(
  (extension) => `coldmint.config.${extension}`,
);

export type ReadOptions = {
  /** The name of the config's file in the folder. By default, whichever of `CONFIG_FILES` is there. */
  file?: string;
  /** Runs a TypeScript or JavaScript config and returns its default export. Without it, only JSON is accepted. */
  runScript?: (source: string, path: string) => Promise<unknown>;
};

/** Reads and validates the config in a folder. */
export async function readProject({ storage, folder }: Folder, options: ReadOptions = {}): Promise<Project> {
  const { input, file } = await readConfig({ storage, folder }, options);
  return { config: validateConfig(input, file), storage, folder };
}

/** Like `readProject`, but it also accepts a config that has only a sign-up so far. */
export async function readEarlyProject(
  { storage, folder }: Folder,
  options: ReadOptions = {},
): Promise<EarlyProject> {
  const { input, file } = await readConfig({ storage, folder }, options);
  return { config: validateEarlyConfig(input, file), storage, folder };
}

export function configNotFound(path: string): ColdmintError {
  return new ColdmintError(`There is no config at ${path}. Check ${option("config")}.`, {
    code: "ConfigNotFound",
    values: { path },
    option: "config",
  });
}

async function readConfig(
  { storage, folder }: Folder,
  { file: named, runScript }: ReadOptions,
): Promise<{ input: unknown; file: string }> {
  const file = named ?? (await findConfig({ storage, folder }));
  const path = join(folder, file);
  if (((await storage.stat(path))?.size ?? 0) > MAX_CONFIG_BYTES) throw configTooLarge(file);
  const bytes = await storage.read(path);
  if (!bytes) throw configNotFound(path);
  // Guessing the code page could put a garbled name on chain, where it cannot be changed.
  if (encodingOf(bytes) === "windows-1252")
    throw new ColdmintError(`${file} is in a legacy code page. Save it as UTF-8.`, {
      code: "ConfigNotUtf8",
      values: { file },
    });

  const text = decodeText(bytes);
  let input: unknown;
  if (/\.json$/i.test(file)) input = parseJsonConfig(text, file);
  else if (runScript) input = await runScript(text, path);
  else
    throw new ColdmintError(
      `${file} is a script, which cannot be run here. Replace it with a coldmint.config.json.`,
      { code: "ConfigIsScript", values: { file } },
    );
  requireShallowConfig(input, file);
  const urls = rpcUrlsIn(input);
  if (urls.join("").length > MAX_RPC_URL_CHARACTERS) throw rpcUrlsTooLong(file);
  // This comes before validation, whose errors may quote a value.
  for (const url of urls) registerUrl(url);
  return { input, file };
}

async function findConfig({ storage, folder }: Folder): Promise<string> {
  const found = await Promise.all(CONFIG_FILES.map((name) => exists(storage, join(folder, name))));
  const [first, second] = CONFIG_FILES.filter((_, index) => found[index]);
  if (!first)
    throw new ColdmintError(
      `There is no coldmint.config.ts in ${folder}. Run ${command("init")}, or name a config with ${option("config")}. For a drop that is live already, run ${command("adopt <address>")}.`,
      { code: "NoConfigInFolder", values: { folder }, option: "config" },
    );
  if (second)
    throw new ColdmintError(
      `Both ${first} and ${second} are here. Remove one, or choose with ${option("config")}.`,
      { code: "SeveralConfigs", values: { files: [first, second] }, option: "config" },
    );
  return first;
}

function rpcUrlsIn(value: unknown, field = ""): string[] {
  if (typeof value === "string" && /(rpc|paymaster)Url/i.test(field)) return [value];
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, item]) => rpcUrlsIn(item, Array.isArray(value) ? field : key));
}
