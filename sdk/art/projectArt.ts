import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import { join, relative, resolve } from "pathe";
import { isShuffled } from "../config/isShuffled.ts";
import type { Project } from "../config/project.ts";
import { isCollectionToken } from "../config/tokens.ts";
import type { Problem } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { exists, ignoreInGit, readText, writeJson } from "../storage/files.ts";
import { readArtFile } from "./artFile.ts";
import { listFiles } from "./listFiles.ts";
import { STARTER_DESCRIPTION } from "./starterArt.ts";
import type { ArtBuild, BuiltArt } from "./types.ts";

/** Built art, and the folder that it is in. The paths of its archives are relative to `out`. */
export type ProjectArt = BuiltArt & { out: string };

/** Raise this when the same files are read differently, so that no build from before is taken from the cache. */
const READER_VERSION = 2;

/** Says which input the cached build was made from. It has the warnings with their codes, which `art.json` lacks. */
type Stamp = { fingerprint: string; warnings: Problem[] };

/** Builds the config's `token.art`, or returns undefined if it has none. The result is cached until a file changes. */
export async function getProjectArt(
  { config, storage, folder }: Project,
  reporter: Reporter,
): Promise<ProjectArt | undefined> {
  const { token } = config;
  if (!isCollectionToken(token) || !token.art) return undefined;
  const workingFolder = await storage.realPath(".");
  const absolute = (path: string): string => resolve(workingFolder, folder, path);
  // Errors quote these paths, so they are kept short.
  const fromWorkingFolder = (path: string): string => relative(workingFolder, absolute(path)) || ".";
  const { traits, sheet, description, renumber, pairBy } = token.art;
  const siteDescription = config.site?.description;
  const out = absolute(".coldmint/art");
  const build: ArtBuild = {
    storage,
    out,
    field: "token.art",
    folder: fromWorkingFolder(token.art.folder),
    traits: traits && fromWorkingFolder(traits),
    sheet,
    name: token.name,
    description,
    fallbackDescription: siteDescription === STARTER_DESCRIPTION ? undefined : siteDescription,
    renumber,
    pairBy,
    anyIds: token.standard !== "erc721",
    shuffled: isShuffled(config) || undefined,
  };
  // The art may still be secret, and a project that `init` did not create may have no .gitignore.
  await ignoreInGit({ storage, folder: absolute(".coldmint") });

  const stampFile = `${out}.stamp`;
  const fingerprint = await fingerprintOf(build, workingFolder);
  const cached = await readCache(build, stampFile, fingerprint);
  if (cached) {
    for (const warning of cached.warnings) reporter.warn(warning);
    return { ...cached.art, out };
  }

  await storage.remove(stampFile);
  const stamp: Stamp = { fingerprint, warnings: [] };
  // The IPFS libraries take a while to load, and most runs find the cache.
  const { buildArt } = await import("./buildArt.ts");
  const art = await buildArt(build, {
    ...reporter,
    warn(warning: Problem) {
      stamp.warnings.push(warning);
      reporter.warn(warning);
    },
  });
  await writeJson(storage, stampFile, stamp);
  return { ...art, out };
}

/** Returns undefined if the cached build is stale, incomplete or damaged. */
async function readCache(
  { storage, out }: ArtBuild,
  stampFile: string,
  fingerprint: string,
): Promise<{ art: BuiltArt; warnings: Problem[] } | undefined> {
  try {
    const stamp: Stamp = JSON.parse((await readText(storage, stampFile)) ?? "{}");
    const art = stamp.fingerprint === fingerprint && (await readArtFile({ storage, folder: out }));
    if (!art) return undefined;
    for (const { file } of art.archives) if (!(await exists(storage, join(out, file)))) return undefined;
    return { art, warnings: [...stamp.warnings] };
  } catch {
    // The stamps of earlier releases are not JSON. Building again replaces whatever could not be read.
    return undefined;
  }
}

/** A hash of the settings and of each file's revision. It is the same from every working folder. */
async function fingerprintOf(build: ArtBuild, workingFolder: string): Promise<string> {
  const { storage, out, folder, traits, ...settings } = build;
  const fromOut = (path: string): string => relative(out, resolve(workingFolder, path));
  const sheet = traits ? [{ path: traits, relativePath: fromOut(traits) }] : [];
  const hash = sha256.create().update(JSON.stringify([READER_VERSION, settings, fromOut(folder)]));
  for (const { path, relativePath } of [...(await listFiles(build)), ...sheet]) {
    const info = await storage.stat(path);
    hash.update(JSON.stringify([relativePath, info?.size, info?.revision]));
  }
  return bytesToHex(hash.digest());
}
