// What static hosts want in a site's folder, and how much they take.
import { cpSync, existsSync, lstatSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Hex } from "viem";
import { formatCount } from "../text.ts";
import { HEADER_FILES } from "./hostHeaders.ts";

/** What a host, its command or a crawler reads, and the creator may have put there. */
export const HOST_FILES = [
  ...Object.keys(HEADER_FILES),
  ...["CNAME", ".nojekyll", ".domains", ".git", ".gitattributes", ".gitignore", ".github", ".gitlab-ci.yml"],
  ...["_redirects", "_routes.json", "_worker.js", "wrangler.toml", "wrangler.json", "wrangler.jsonc"],
  ...[".wrangler", ".assetsignore", "netlify.toml", ".netlify", ".vercel", ".vercelignore", ".htaccess"],
  ...["firebase.json", ".firebaserc", ".firebase", "staticwebapp.config.json"],
  ...[".well-known", "robots.txt", "sitemap.xml", "favicon.ico"],
];

const FILE_LIMITS = [
  [1_000, "an upload in Cloudflare's dashboard"],
  [15_000, "Vercel's command"],
  [20_000, "Cloudflare Pages"],
] as const;
const CLOUDFLARE_FILE_BYTES = 25 << 20;

/** Carries the hosts' files over from the folder that `draft` will replace, and adds ours. */
export function writeHostFiles(draft: string, folder: string, roots: Hex[]): void {
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    if (HOST_FILES.includes(name) && !(name in HEADER_FILES) && !existsSync(join(draft, name)))
      cpSync(join(folder, name), join(draft, name), { recursive: true, verbatimSymlinks: true });
  }
  // Without it, GitHub Pages leaves out `_next/`.
  writeFileSync(join(draft, ".nojekyll"), "", { flag: "a" });
  for (const [name, contentOf] of Object.entries(HEADER_FILES)) {
    const earlier = [join(folder, name), join(draft, name)].find(existsSync);
    const content = contentOf(roots, earlier && readFileSync(earlier, "utf8").replace(/^\uFEFF/, ""));
    rmSync(join(draft, name), { force: true });
    writeFileSync(join(draft, name), content);
  }
}

/** The limits of common hosts that a written site is over, or within a tenth of. */
export function findLimitWarnings(folder: string): string[] {
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => !name.startsWith("."))
    .map((name) => ({ name, stats: lstatSync(join(folder, name)) }))
    .filter(({ stats }) => stats.isFile());
  const warnings = files
    .filter(({ stats }) => stats.size > CLOUDFLARE_FILE_BYTES)
    .map(({ name }) => `${name} is over 25 MiB, which Cloudflare Pages refuses. Make it smaller.`);
  const limits = FILE_LIMITS.filter(([most]) => files.length >= most * 0.9).map(
    ([most, host]) => `${host} takes ${formatCount(most)}`,
  );
  if (limits.length) {
    warnings.push(
      `The site has ${formatCount(files.length)} files, and each changed list adds more: ${limits.join(", and ")}. Choose a host, or a way to upload, that takes them.`,
    );
  }
  return warnings;
}
