// Writes the files of a recovered drop's project that are not in `deployments/`. It never replaces a file.

import { join, resolve } from "pathe";
import { parseAmount } from "../amounts.ts";
import type { Project } from "../config/project.ts";
import type { DropConfig } from "../config/schema.ts";
import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { isPublishedArtwork, isRemote } from "../site/createManifest.ts";
import { listReading } from "../stages/listReading.ts";
import { exists, readText } from "../storage/files.ts";
import type { Folder } from "../storage/types.ts";
import type { RecoveredDrop } from "./recoverDrop.ts";
import type { PublishedSite } from "./siteConfig.ts";
import { commonPriceOf, csvOf, type ListFile } from "./stageConfigs.ts";

/** With any of these fields, a stage would not read a plain CSV of its live list back as the same list. */
const READING_FIELDS = ["share", ...Object.keys(listReading)];

/** The list files that the config names but the folder lacks, and that can be rewritten from the live list. */
export async function lostListFiles(
  { config, storage, folder }: Project,
  { drop, lists }: RecoveredDrop,
): Promise<ListFile[]> {
  const paths = config.stages.flatMap((stage) => ("list" in stage && stage.list) || []);
  const lost: ListFile[] = [];
  for (const stage of config.stages) {
    const [path, another] = ("list" in stage && stage.list) || [];
    const live = drop.stages.find(({ name }) => name === stage.name);
    const list = live && lists.get(live.root);
    if (!path || !list || another || !/\.csv$/i.test(path) || READING_FIELDS.some((field) => field in stage))
      continue;
    const file = resolve(folder, path);
    const isShared = paths.indexOf(path) !== paths.lastIndexOf(path);
    const isInProject = file.startsWith(resolve(folder).replace(/\/?$/, "/"));
    if (isShared || !isInProject || (await exists(storage, file))) continue;
    // If the file has no price column, the stage's own price still applies to every row.
    const stagePrice = parseAmount(("price" in stage && stage.price) || "0", drop.currency.decimals, "price");
    lost.push({ path, lines: () => csvOf(drop, list, commonPriceOf(list) !== stagePrice) });
  }
  return lost;
}

/** Returns the files that do not exist yet. It throws if one exists with different content. */
export async function unwrittenFiles(
  { storage, folder }: Folder,
  files: readonly ListFile[],
): Promise<ListFile[]> {
  const unwritten: ListFile[] = [];
  for (const file of files) {
    const { path, lines } = file;
    const existing = await readText(storage, join(folder, path));
    if (existing === undefined) unwritten.push(file);
    // An interrupted run may have written the very same file.
    else if (existing !== [...lines()].join(""))
      throw new ColdmintError(
        `${path} already exists, and is not the live list. Move it away, or adopt the drop in another folder.`,
        { code: "AdoptListFileExists", values: { path } },
      );
  }
  return unwritten;
}

/** Saves the site's own picture beside the new config. If that fails, it returns the config without `site.image`. */
export async function withArtwork(
  { storage, folder }: Folder,
  config: DropConfig,
  site: PublishedSite | undefined,
  reporter: Reporter,
): Promise<DropConfig> {
  const image = config.site?.image;
  if (!site || !image || isRemote(image)) return config;
  if (isPublishedArtwork(image)) {
    if (await exists(storage, join(folder, image))) return config;
    const picture = await download(`${site.url}/${image}`).catch(() => undefined);
    if (picture) {
      await storage.write(join(folder, image), picture);
      return config;
    }
  }
  reporter.warn({
    code: "AdoptPictureNotDownloaded",
    field: "site.image",
    message: "The site's picture could not be downloaded. Set site.image in the config.",
  });
  return { ...config, site: { ...config.site, image: undefined } };
}

async function download(url: string): Promise<Uint8Array | undefined> {
  const response = await fetch(url, { signal: AbortSignal.timeout(30_000) });
  // Some hosts answer for a missing file with their front page.
  const isPicture = response.ok && !response.headers.get("content-type")?.includes("html");
  return isPicture ? new Uint8Array(await response.arrayBuffer()) : undefined;
}
