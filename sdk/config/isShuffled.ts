import type { Config } from "./schema.ts";

export function isShuffled({ token }: Pick<Config, "token">): boolean {
  return token.standard !== "erc20" && !!token.reveal?.shuffle;
}
