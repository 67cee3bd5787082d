import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";

export const PONDER_MISSING =
  "The indexer needs Ponder, which is large and so not installed with Coldmint. Run: npm install ponder@0.16.10";

/** The folder of a package that is installed beside the project, or beside Coldmint. */
export function findPackage(name: string, projectFolder: string): string | undefined {
  const places = [join(projectFolder, "package.json"), import.meta.url].flatMap(
    (from) => createRequire(from).resolve.paths(name) ?? [],
  );
  const found = places
    .map((place) => join(place, name))
    .find((folder) => existsSync(join(folder, "package.json")));
  return found && realpathSync(found);
}
