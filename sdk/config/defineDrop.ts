import type { DropConfig, SignupOnlyConfig } from "./schema.ts";

/** Gives a config its types in an editor. The commands validate it when they load it. */
export function defineDrop(config: SignupOnlyConfig): SignupOnlyConfig;
export function defineDrop(config: DropConfig): DropConfig;
export function defineDrop(config: DropConfig | SignupOnlyConfig): DropConfig | SignupOnlyConfig {
  return config;
}
