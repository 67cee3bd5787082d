import { ColdmintError } from "./errors.ts";
import { isNestedTooDeeply } from "./jsonLimits.ts";

/** The version of every stored format. Raising one needs a migration from all earlier ones. */
export const FORMAT_VERSION = 1;

/** Parses a file that Coldmint wrote. `fix` is a sentence that tells the user how to replace a bad one. */
export function parseStored<T>(text: string, name: string, fix: string): T {
  let stored: { version?: unknown } | null;
  try {
    stored = JSON.parse(text);
  } catch (cause) {
    throw new ColdmintError(`${name} is not valid JSON. ${fix}`, {
      code: "StoredFileNotJson",
      values: { name },
      cause,
    });
  }
  if (typeof stored?.version !== "number" || isNestedTooDeeply(stored))
    throw new ColdmintError(`${name} was not written by Coldmint. ${fix}`, {
      code: "StoredFileUnrecognized",
      values: { name },
    });
  if (stored.version !== FORMAT_VERSION) {
    throw new ColdmintError(
      `${name} has format version ${stored.version}, and this Coldmint reads version ${FORMAT_VERSION}. Upgrade Coldmint.`,
      {
        code: "StoredFileVersionUnknown",
        values: { name, version: stored.version, supported: FORMAT_VERSION },
      },
    );
  }
  return stored as T;
}
