import type { Folder } from "../storage/types.ts";
import type { Config, EarlyConfig } from "./schema.ts";

/** A config, and the folder that its paths are relative to. */
export type Project = Folder & { config: Config };

/** A project whose config may have only a sign-up so far. */
export type EarlyProject = Folder & { config: EarlyConfig };
