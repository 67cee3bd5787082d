// Writes the files of a recovered drop's project that are not in `deployments/`. It never replaces a file.

import { existsSync, readFileSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import type { RecoveredDrop } from "../adopt/recoverDrop.ts";
import { isPublishedArtwork, type PublishedSite } from "../adopt/siteConfig.ts";
import { commonPriceOf, csvOf, type ListFile } from "../adopt/stageConfigs.ts";
import { parseAmount } from "../amounts.ts";
import type { Project } from "../config/project.ts";
import type { DropConfig } from "../config/schema.ts";
import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { isRemote } from "../site/createManifest.ts";
import { listReading } from "../stages/listReading.ts";
import { replaceFile } from "./disk/atomic.ts";

/** A stage with one of these fields would read a plain CSV as another list. */
const READING_FIELDS = ["share", ...Object.keys(listReading)];

/** The list files that a config names and the folder lacks, where the live list can take their place. */
export function lostListFiles({ config, folder }: Project, { drop, lists }: RecoveredDrop): ListFile[] {
  const paths = config.stages.flatMap((stage) => ("list" in stage && stage.list) || []);
  return config.stages.flatMap((stage) => {
    const [path, another] = ("list" in stage && stage.list) || [];
    const live = drop.stages.find(({ name }) => name === stage.name);
    const list = live && lists.get(live.root);
    if (!path || !list || another || !/\.csv$/i.test(path) || READING_FIELDS.some((field) => field in stage))
      return [];
    const file = resolve(folder, path);
    const isShared = paths.indexOf(path) !== paths.lastIndexOf(path);
    if (isShared || existsSync(file) || !file.startsWith(folder + sep)) return [];
    // Without a column of prices, the stage's own price goes on applying to every row.
    const stagePrice = parseAmount(("price" in stage && stage.price) || "0", drop.currency.decimals, "price");
    return { path, lines: () => csvOf(drop, list, commonPriceOf(list) !== stagePrice) };
  });
}

/** The files that are not there yet. It refuses if one is there with other content. */
export function unwrittenFiles(folder: string, files: readonly ListFile[]): ListFile[] {
  return files.filter(({ path, lines }) => {
    if (!existsSync(join(folder, path))) return true;
    // An adopt that was interrupted wrote the same file.
    if (readFileSync(join(folder, path), "utf8") === [...lines()].join("")) return false;
    throw new ColdmintError(
      `${path} already exists, and is not the live list. Move it away, or adopt the drop in another folder.`,
    );
  });
}

/** Saves the site's own picture beside the new config. Gives the config without it if that cannot be done. */
export async function withArtwork(
  folder: string,
  config: DropConfig,
  site: PublishedSite | undefined,
  reporter: Reporter,
): Promise<DropConfig> {
  const image = config.site?.image;
  if (!site || !image || isRemote(image)) return config;
  if (isPublishedArtwork(image)) {
    if (existsSync(join(folder, image))) return config;
    const picture = await download(`${site.url}/${image}`).catch(() => undefined);
    if (picture) {
      replaceFile(join(folder, image), picture);
      return config;
    }
  }
  reporter.warn("The site's picture could not be downloaded. Set site.image in the config.");
  return { ...config, site: { ...config.site, image: undefined } };
}

async function download(url: string): Promise<Uint8Array | undefined> {
  const response = await fetch(url, { signal: AbortSignal.timeout(30_000) });
  // Some hosts answer for a missing file with their front page.
  const isPicture = response.ok && !response.headers.get("content-type")?.includes("html");
  return isPicture ? new Uint8Array(await response.arrayBuffer()) : undefined;
}
