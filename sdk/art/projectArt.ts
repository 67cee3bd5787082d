import { createHash } from "node:crypto";
import { existsSync, readFileSync, statSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { isShuffled } from "../config/isShuffled.ts";
import type { Project } from "../config/project.ts";
import { isCollectionToken } from "../config/tokens.ts";
import { replaceFile } from "../node/disk/atomic.ts";
import { makeIgnoredFolder } from "../node/disk/leftovers.ts";
import type { Reporter } from "../reporter.ts";
import { listFiles } from "./scanFolder.ts";
import type { ArtSource, BuiltArt } from "./types.ts";

/** `out` is the folder that its paths are relative to. */
export type ProjectArt = BuiltArt & { out: string };

/** The art that `token.art` names, or undefined without one. It is built again only when a file has changed. */
export async function getProjectArt(
  { config, folder }: Project,
  reporter: Reporter,
): Promise<ProjectArt | undefined> {
  const { token } = config;
  if (!isCollectionToken(token) || !token.art) return undefined;
  const near = (path: string): string => relative(".", resolve(folder, path)) || ".";
  const { traits, sheet, description } = token.art;
  const source = {
    folder: near(token.art.folder),
    traits: traits && near(traits),
    sheet,
    name: token.name,
    description,
    anyIds: token.standard !== "erc721",
    shuffled: isShuffled(config) || undefined,
  };
  // The art may still be secret, and not every project was made by `init`.
  makeIgnoredFolder(resolve(folder, ".coldmint"));
  const out = resolve(folder, ".coldmint", "art");
  const [index, stamp] = [join(out, "art.json"), `${out}.stamp`];
  const fingerprint = fingerprintOf(source);
  if (existsSync(index) && existsSync(stamp) && readFileSync(stamp, "utf8") === fingerprint) {
    const built: BuiltArt = JSON.parse(readFileSync(index, "utf8"));
    if (built.archives.every(({ file }) => existsSync(join(out, file)))) {
      for (const warning of built.warnings) reporter.warn(warning);
      return { ...built, out };
    }
  }
  replaceFile(stamp, "");
  const built = await (await import("./buildArt.ts")).buildArt(source, out, reporter);
  replaceFile(stamp, fingerprint);
  return { ...built, out };
}

/** A file's change time is the system's own, and moves even when a copy keeps its date. */
function fingerprintOf(source: ArtSource): string {
  const hash = createHash("sha256").update(JSON.stringify(source));
  for (const path of [...listFiles(source.folder), ...(source.traits ? [source.traits] : [])]) {
    const stats = statSync(path, { throwIfNoEntry: false });
    hash.update(JSON.stringify([path, stats?.size, stats?.mtimeMs, stats?.ctimeMs]));
  }
  return hash.digest("hex");
}
