import type { DropConfig, SignupOnlyConfig } from "./schema.ts";

/** Lets an editor check and complete a config. The commands validate it when they load it. */
export function defineDrop(config: SignupOnlyConfig): SignupOnlyConfig;
export function defineDrop(config: DropConfig): DropConfig;
export function defineDrop(config: DropConfig | SignupOnlyConfig): DropConfig | SignupOnlyConfig {
  return config;
}
