// Each limit is far above what a real config needs, since lists and art are in files of their own.

import { ColdmintError } from "../errors.ts";
import { isNestedTooDeeply, MAX_JSON_DEPTH } from "../jsonLimits.ts";
import { formatCount } from "../text.ts";

export const MAX_CONFIG_BYTES = 256 << 10;
/** This counts all RPC URLs together. Every part of each is searched for in all output, in case it is a key. */
export const MAX_RPC_URL_CHARACTERS = 10_000;

export function configTooLarge(file: string): ColdmintError {
  return new ColdmintError(
    `${file} is larger than ${MAX_CONFIG_BYTES >> 10} KB, which is the limit for a config. Check that it is the right file. Addresses belong in a list of their own.`,
    { code: "ConfigTooLarge", values: { file, limit: MAX_CONFIG_BYTES } },
  );
}

export function rpcUrlsTooLong(file: string): ColdmintError {
  return new ColdmintError(
    `The RPC URLs in ${file} have more than ${formatCount(MAX_RPC_URL_CHARACTERS)} characters in all, which is the limit. Keep a few of them.`,
    { code: "ConfigRpcUrlsTooLong", values: { file, limit: MAX_RPC_URL_CHARACTERS } },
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
