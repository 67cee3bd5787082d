// The files that static hosts read from a site's folder, and the hosts' limits on its size.
import { join } from "pathe";
import type { Hex } from "viem";
import type { Problem } from "../errors.ts";
import { exists, readText } from "../storage/files.ts";
import type { FileSink, Folder } from "../storage/types.ts";
import { formatCount } from "../text.ts";
import { HEADER_FILES } from "./hostHeaders.ts";

/** The files that a host, its CLI or a crawler reads. The creator may have added any of them to the site's folder. */
export const HOST_FILES = [
  ...Object.keys(HEADER_FILES),
  ...["CNAME", ".nojekyll", ".domains", ".git", ".gitattributes", ".gitignore", ".github", ".gitlab-ci.yml"],
  ...["_redirects", "_routes.json", "_worker.js", "wrangler.toml", "wrangler.json", "wrangler.jsonc"],
  ...[".wrangler", ".assetsignore", "netlify.toml", ".netlify", ".vercel", ".vercelignore", ".htaccess"],
  ...["firebase.json", ".firebaserc", ".firebase", "staticwebapp.config.json"],
  ...[".well-known", "robots.txt", "sitemap.xml", "favicon.ico"],
];

/** Without this file, GitHub Pages leaves out `_next/`. */
const NO_JEKYLL_FILE = ".nojekyll";

const FILE_LIMITS = [
  { maxFiles: 1_000, host: "an upload in Cloudflare's dashboard" },
  { maxFiles: 15_000, host: "Vercel's CLI" },
  { maxFiles: 20_000, host: "Cloudflare Pages" },
];
const MAX_CLOUDFLARE_FILE_BYTES = 25 << 20;

/** The hosts' files in an earlier site that carry over unchanged. If the template has one too, the template's is used. */
export async function findHostFilesToKeep(
  { storage, folder }: Folder,
  templateEntries: string[],
): Promise<string[]> {
  return (await storage.list(folder))
    .map(({ name }) => name)
    .filter(
      (name) => HOST_FILES.includes(name) && !(name in HEADER_FILES) && !templateEntries.includes(name),
    );
}

/** Adds the hosts' files that Coldmint writes. The creator's own header rules come from the previous site, or else the template. */
export async function writeHostFiles(
  sink: FileSink,
  roots: Hex[],
  { template, previous = template }: { template: Folder; previous?: Folder },
): Promise<void> {
  const has = ({ storage, folder }: Folder, name: string) => exists(storage, join(folder, name));
  const read = ({ storage, folder }: Folder, name: string) => readText(storage, join(folder, name));

  if (!(await has(previous, NO_JEKYLL_FILE)) && !(await has(template, NO_JEKYLL_FILE)))
    await sink.add(NO_JEKYLL_FILE, "");
  for (const [name, contentOf] of Object.entries(HEADER_FILES))
    await sink.add(name, contentOf(roots, (await read(previous, name)) ?? (await read(template, name))));
}

/** Warns of each common host's limit that a site exceeds, or comes within a tenth of. `sizes` has each file's bytes by its path. */
export function findLimitWarnings(sizes: ReadonlyMap<string, number>): Problem[] {
  const files = [...sizes].filter(([path]) => !path.startsWith("."));
  const warnings: Problem[] = files
    .filter(([, size]) => size > MAX_CLOUDFLARE_FILE_BYTES)
    .map(([path, size]) => ({
      code: "SiteFileTooLarge",
      values: { path, size },
      message: `${path} is over 25 MiB, which Cloudflare Pages refuses. Make it smaller.`,
    }));
  const limits = FILE_LIMITS.filter(({ maxFiles }) => files.length >= maxFiles * 0.9);
  if (limits.length) {
    const described = limits.map(({ maxFiles, host }) => `${host} takes ${formatCount(maxFiles)}`);
    warnings.push({
      code: "SiteTooManyFiles",
      values: { files: files.length, limits },
      message: `The site has ${formatCount(files.length)} files, and each changed list adds more. Hosts limit that number: ${described.join(", and ")}. Choose a host, or a way to upload, that accepts this many.`,
    });
  }
  return warnings;
}
