import { resolve } from "node:path";
import type { Project } from "../config/project.ts";
import type { DropConfig } from "../config/schema.ts";
import { validateConfig } from "../config/validateConfig.ts";
import { disk, toPortablePath } from "./disk/disk.ts";
import { loadConfig } from "./loadConfig.ts";

export type ProjectOptions = {
  /** A config, or the path of its file or folder. By default, the one in the working folder. */
  config?: DropConfig | string;
  /** For a config that is no file: where its paths start, and `deployments/` is kept. By default, the working folder. */
  folder?: string;
};

export async function openProject({ config, folder = "." }: ProjectOptions): Promise<Project> {
  if (typeof config !== "object") return loadConfig(config ?? folder);
  return {
    config: validateConfig(config, "The config"),
    storage: disk,
    folder: toPortablePath(resolve(folder)),
  };
}
