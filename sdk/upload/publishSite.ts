import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { CID } from "multiformats/cid";
import type { Hex } from "viem";
import { type CarEntry, writeCar } from "../art/writeCar.ts";
import { ColdmintError } from "../errors.ts";
import { makeScratchFolder } from "../node/disk/leftovers.ts";
import { MANIFEST_FILE, parseManifest } from "../published/manifest.ts";
import type { Reporter } from "../reporter.ts";
import { HOST_FILES } from "../site/hostFiles.ts";
import { homeOutside } from "./bookmarks.ts";
import { publishCar } from "./publishCar.ts";
import type { Target } from "./types.ts";

export type PublishedSite = {
  cid: string;
  address: string;
  /** The value of an ENS name's `contenthash` record. */
  contentHash: Hex;
  files: number;
  bytes: number;
  uploaded: boolean;
  leftOut: string[];
};

/** The hosts' files that are meant for visitors. The others are settings, and may hold keys. */
const FOR_VISITORS = [".well-known", "robots.txt", "sitemap.xml", "favicon.ico"];
/** The varint of 0xe3, which stands for IPFS in ENSIP-7. */
const IPFS_NAMESPACE = "0xe301";

/** Uploads a folder that `coldmint site` wrote. */
export async function publishSite(
  target: Target,
  folder: string,
  reporter: Reporter,
): Promise<PublishedSite> {
  const missing = [MANIFEST_FILE, "index.html"].find((name) => !existsSync(join(folder, name)));
  if (missing)
    throw new ColdmintError(
      `There is no ${join(folder, missing)}. Name the folder that \`coldmint site --out <dir>\` wrote.`,
    );
  parseManifest(readFileSync(join(folder, MANIFEST_FILE), "utf8"));
  const leftOut: string[] = [];
  const entries = entriesUnder(folder, "", leftOut);

  const scratch = makeScratchFolder();
  try {
    const path = join(scratch, "site.car");
    const { cid, bytes } = await writeCar(path, entries, (done) =>
      reporter.progress("Packing the site", done, entries.length),
    );
    const { uploaded } = await publishCar(
      target,
      { path, cid, bytes, label: "site" },
      homeOutside(folder),
      reporter,
    );
    const contentHash: Hex = `${IPFS_NAMESPACE}${Buffer.from(CID.parse(cid).bytes).toString("hex")}`;
    return { cid, address: `ipfs://${cid}`, contentHash, files: entries.length, bytes, uploaded, leftOut };
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** In a fixed order, so that an upload can go on in a CAR that was packed anew. */
function entriesUnder(folder: string, prefix: string, leftOut: string[]): CarEntry[] {
  const found = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  return found.flatMap((entry) => {
    const [name, path] = [prefix + entry.name, join(folder, entry.name)];
    if ((entry.name.startsWith(".") || HOST_FILES.includes(name)) && !FOR_VISITORS.includes(name)) {
      leftOut.push(name);
      return [];
    }
    if (entry.isDirectory()) return entriesUnder(path, `${name}/`, leftOut);
    if (entry.isFile()) return { name, path };
    throw new ColdmintError(
      `${path} is a link or a special file, and could publish what lies outside the site. Replace it with a copy, or remove it.`,
    );
  });
}
