import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import jsonc from "jsonc-parser";
import { defineDrop } from "../config/defineDrop.ts";
import type { EarlyProject, Project } from "../config/project.ts";
import { validateConfig, validateEarlyConfig } from "../config/validateConfig.ts";
import { ColdmintError, summarize } from "../errors.ts";
import { registerUrl } from "../secrets.ts";
import { decodeText, encodingOf } from "../storage/decodeText.ts";
import type { Folder } from "../storage/types.ts";
import { disk, toPortablePath } from "./disk/disk.ts";

export const CONFIG_FILES = ["ts", "mts", "js", "mjs", "json"].map(
  (extension) => `coldmint.config.${extension}`,
);

/** Loads the config in a file, or the one in a folder. */
export function loadConfig(path = "."): Promise<Project> {
  return load(path, validateConfig);
}

/** The same, for what works with only a sign-up. */
export function loadEarlyConfig(path = "."): Promise<EarlyProject> {
  return load(path, validateEarlyConfig);
}

async function load<T>(
  path: string,
  validate: (input: unknown, name: string) => T,
): Promise<Folder & { config: T }> {
  const file = resolve(findConfig(path));
  const bytes = readFileSync(file);
  // A guessed code page could put a garbled name on chain for good.
  if (encodingOf(bytes) === "windows-1252")
    throw new ColdmintError(`${basename(file)} is in a legacy code page. Save it as UTF-8.`);
  const text = decodeText(bytes);
  const input = /\.json$/i.test(file) ? parseJson(text, basename(file)) : await evaluate(text, file);
  registerUrlsIn(input);
  return { config: validate(input, basename(file)), storage: disk, folder: toPortablePath(dirname(file)) };
}

/** This comes before validation, whose errors may quote a value. */
function registerUrlsIn(value: unknown, field = "", seen = new Set<unknown>()): void {
  if (typeof value === "string" && /(rpc|paymaster)Url/i.test(field)) registerUrl(value);
  if (typeof value !== "object" || value === null || seen.has(value)) return;
  seen.add(value);
  for (const [key, item] of Object.entries(value))
    registerUrlsIn(item, Array.isArray(value) ? field : key, seen);
}

function findConfig(path: string): string {
  if (!existsSync(path)) throw new ColdmintError(`There is no config at ${path}. Check --config.`);
  if (!statSync(path).isDirectory()) return path;
  const [only, other] = CONFIG_FILES.filter((name) => existsSync(resolve(path, name)));
  if (!only)
    throw new ColdmintError(
      `There is no coldmint.config.ts in ${resolve(path)}. Run \`coldmint init\`, or name one with --config. For a drop that is live already, run \`coldmint adopt <address>\`.`,
    );
  if (other)
    throw new ColdmintError(`Both ${only} and ${other} are here. Remove one, or choose with --config.`);
  return resolve(path, only);
}

function parseJson(text: string, name: string): unknown {
  const errors: jsonc.ParseError[] = [];
  const tree = jsonc.parseTree(text, errors, { allowTrailingComma: true });
  const at = (offset: number): string => `${name}:${text.slice(0, offset).split("\n").length}`;
  if (errors[0] || !tree)
    throw new ColdmintError(
      `${at(errors[0]?.offset ?? 0)}: this is not valid JSON. Check its commas, quotes and brackets.`,
    );

  (function refuseRepeatedKeys(node: jsonc.Node): void {
    const keys =
      node.type === "object" ? (node.children ?? []).flatMap((property) => property.children?.[0] ?? []) : [];
    const repeat = keys.find(
      (key, position) => keys.findIndex(({ value }) => value === key.value) < position,
    );
    if (repeat)
      throw new ColdmintError(
        `${at(repeat.offset)}: ${JSON.stringify(repeat.value)} is set twice. Remove one.`,
      );
    node.children?.forEach(refuseRepeatedKeys);
  })(tree);
  return jsonc.parse(text, [], { allowTrailingComma: true });
}

async function evaluate(source: string, filename: string): Promise<unknown> {
  const { createJiti } = await import("jiti");
  // The config's import of "coldmint" works even in a folder where nothing is installed.
  const jiti = createJiti(filename, {
    fsCache: false,
    moduleCache: false,
    interopDefault: false,
    virtualModules: { coldmint: { defineDrop } },
  });
  let exports: { default?: unknown };
  try {
    exports = (await jiti.evalModule(source, {
      filename,
      async: true,
      forceTranspile: true,
    })) as typeof exports;
  } catch (cause) {
    const line = /:(\d+):\d+\s*$/.exec(String((cause as Error).message))?.[1];
    throw new ColdmintError(
      `${basename(filename)}${line ? `:${line}` : ""} cannot be run: ${summarize(cause)}`,
      { cause },
    );
  }
  if (exports.default === undefined)
    throw new ColdmintError(
      `${basename(filename)} exports no config. Write: export default defineDrop({ … }).`,
    );
  return exports.default;
}
