// Each limit is far above what a real config needs, since lists and art are in files of their own.
import { ColdmintError } from "../errors.ts";
import { isNestedTooDeeply, MAX_JSON_DEPTH } from "../jsonLimits.ts";

export const MAX_CONFIG_BYTES = 1 << 20;

export function configTooLarge(file: string): ColdmintError {
  return new ColdmintError(
    `${file} is larger than ${MAX_CONFIG_BYTES >> 20} MB, which is the limit for a config. Check that it is the right file. Addresses belong in a list of their own.`,
    { code: "ConfigTooLarge", values: { file, limit: MAX_CONFIG_BYTES } },
  );
}

export function requireShallowConfig(input: unknown, file: string): void {
  if (isNestedTooDeeply(input)) throw configTooDeep(file);
}

export function configTooDeep(file: string, line?: number): ColdmintError {
  return new ColdmintError(
    `${line ? `${file}:${line}` : file}: this is nested more than ${MAX_JSON_DEPTH} levels deep, which is the limit. Check its brackets, and that no value contains itself.`,
    { code: "ConfigNestedTooDeeply", values: { file, line, limit: MAX_JSON_DEPTH } },
  );
}
