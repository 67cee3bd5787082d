import { createRequire } from "node:module";
import { join } from "node:path";
import type { Folder } from "../storage/types.ts";
import { disk, toPortablePath } from "./disk/disk.ts";

/** The built site in a folder that the user named or, by default, the one that comes with this package. */
export function siteTemplate(path?: string): Folder {
  const packageFile = createRequire(import.meta.url).resolve("coldmint/package.json");
  return { storage: disk, folder: toPortablePath(path ?? join(packageFile, "../dist/site")) };
}
