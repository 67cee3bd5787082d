import type { DropConfig } from "./schema.ts";

/** Gives a config its types in an editor. The commands validate it when they load it. */
export function defineDrop(config: DropConfig): DropConfig {
  return config;
}
