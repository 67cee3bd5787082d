// The layers of sdk/, and the check that `npm run lint` makes of them. A folder imports only from lower layers,
// which come first in this list, so no two folders can depend on each other.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";

/** Stands for the small modules that lie directly in sdk/, such as errors.ts. */
const BASICS = ".";
const ENTRY_POINTS = ["index.ts", "node.ts"];

const LAYERS: readonly (readonly string[])[] = [
  [BASICS, "generated"],
  ["storage", "chain"],
  ["fields", "transaction", "allowlist", "snapshot"],
  ["drop"],
  ["delegation"],
  ["stages"],
  ["config", "pass"],
  ["art"],
  ["published"],
  ["world"],
  ["extensions"],
  ["read"],
  ["claim", "project"],
  ["creation"],
  ["owner", "site", "verify", "signup"],
  ["deploy", "audit", "upload"],
  ["adopt", "doctor"],
  ["node"],
];

/** Each import under `root` that breaks the layers, in words. Tests may import anything. */
export function findLayerFaults(root: string, layers = LAYERS): string[] {
  const folderOf = (file: string): string => (file.includes(sep) ? (file.split(sep)[0] as string) : BASICS);
  const layerOf = (folder: string): number => layers.findIndex((layer) => layer.includes(folder));
  const sources = readdirSync(root, { recursive: true, encoding: "utf8" }).filter(
    (file) => /(?<!\.test)\.ts$/.test(file) && !ENTRY_POINTS.includes(file),
  );
  return sources.flatMap((file) => {
    const folder = folderOf(file);
    if (layerOf(folder) < 0)
      return `${join(root, file)}: give the folder ${folder} a layer in tools/layers.ts.`;
    const imports = readFileSync(join(root, file), "utf8").matchAll(/\b(?:from|import)\s*\(?\s*"(\.[^"]+)"/g);
    return [...imports].flatMap(([, path = ""]) => {
      const target = folderOf(relative(root, join(root, dirname(file), path)));
      return target === folder || layerOf(target) < layerOf(folder)
        ? []
        : `${join(root, file)} imports ${path}, but ${target} is not in a lower layer than ${folder}.`;
    });
  });
}
