import { ColdmintError } from "./errors.ts";

/** The version of every stored format. Raising one needs a migration from all earlier ones. */
export const FORMAT_VERSION = 1;

/** Parses a file that Coldmint wrote. `mend` says how to get a good one. */
export function parseStored<T>(text: string, name: string, mend: string): T {
  let stored: { version?: unknown } | null;
  try {
    stored = JSON.parse(text);
  } catch (cause) {
    throw new ColdmintError(`${name} is not valid JSON. ${mend}`, { cause });
  }
  if (typeof stored?.version !== "number")
    throw new ColdmintError(`${name} was not written by Coldmint. ${mend}`);
  if (stored.version !== FORMAT_VERSION) {
    throw new ColdmintError(
      `${name} has format version ${stored.version}, and this Coldmint reads version ${FORMAT_VERSION}. Upgrade Coldmint.`,
    );
  }
  return stored as T;
}
