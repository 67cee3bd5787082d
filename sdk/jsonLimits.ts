// The limits on JSON that a user gives us. Lists have their own, in allowlist/read/limits.ts.

/** The most that the site and the checks fetch of one token's metadata, and so the most that a build may write. */
export const MAX_METADATA_BYTES = 8 << 20;

/** Parsers, `JSON.stringify` and our own code are recursive, and overflow the stack at a few thousand levels. */
export const MAX_JSON_DEPTH = 100;

/** Whether parsed JSON, or a script's value, is nested more deeply than the limit. One that contains itself always is. */
export function isNestedTooDeeply(value: unknown, levelsLeft = MAX_JSON_DEPTH): boolean {
  if (typeof value !== "object" || value === null) return false;
  return levelsLeft === 0 || Object.values(value).some((item) => isNestedTooDeeply(item, levelsLeft - 1));
}
