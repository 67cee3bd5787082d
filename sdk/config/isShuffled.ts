import type { Config } from "./schema.ts";
import { isCollectionToken } from "./tokens.ts";

export function isShuffled({ token }: Pick<Config, "token">): boolean {
  return isCollectionToken(token) && !!token.reveal?.shuffle;
}
