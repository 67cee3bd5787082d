import { bytesToHex } from "@noble/hashes/utils";
import { CID } from "multiformats/cid";
import { join } from "pathe";
import type { Hex } from "viem";
import { type CarEntry, writeCar } from "../art/writeCar.ts";
import { ColdmintError } from "../errors.ts";
import { MANIFEST_FILE, parseManifest } from "../published/manifest.ts";
import type { Reporter } from "../reporter.ts";
import { HOST_FILES } from "../site/hostFiles.ts";
import { readText } from "../storage/files.ts";
import { memoryStorage } from "../storage/memoryStorage.ts";
import type { Folder } from "../storage/types.ts";
import { command } from "../wording.ts";
import { homeOutside } from "./checkpoints.ts";
import { publishCar } from "./publishCar.ts";
import type { Target } from "./types.ts";

export type PublishedSite = {
  cid: string;
  address: string;
  /** The value for an ENS name's `contenthash` record. */
  contentHash: Hex;
  files: number;
  bytes: number;
  uploaded: boolean;
  /** The files and folders that were not published. */
  leftOut: string[];
};

/** The hosts' files that are meant for visitors. The others are settings, and may hold keys. */
const FOR_VISITORS = [".well-known", "robots.txt", "sitemap.xml", "favicon.ico"];
/** The varint of 0xe3, which means IPFS in ENSIP-7. */
const IPFS_NAMESPACE = "0xe301";
const CAR_FILE = "site.car";

/** Uploads a built site. It is first packed into a CAR under `scratch`, which by default is in memory. */
export async function publishSite(
  target: Target,
  site: Folder,
  reporter: Reporter,
  scratch: Folder = { storage: memoryStorage(), folder: "." },
): Promise<PublishedSite> {
  parseManifest(await readRequired(site, MANIFEST_FILE));
  await readRequired(site, "index.html");
  const { entries, leftOut } = await listPublicFiles(site);

  const packed = join(scratch.folder, "packed");
  const { cid, bytes } = await scratch.storage.writeFolder(packed, (sink) =>
    writeCar(sink, CAR_FILE, {
      storage: site.storage,
      entries,
      onProgress: (done, total) => reporter.progress("Packing the site", done, total),
    }),
  );
  const car = { storage: scratch.storage, path: join(packed, CAR_FILE), cid, bytes, label: "site" };
  const { uploaded } = await publishCar(target, car, await homeOutside(site), reporter);
  const contentHash: Hex = `${IPFS_NAMESPACE}${bytesToHex(CID.parse(cid).bytes)}`;
  return { cid, address: `ipfs://${cid}`, contentHash, files: entries.length, bytes, uploaded, leftOut };
}

async function readRequired({ storage, folder }: Folder, name: string): Promise<string> {
  const file = join(folder, name);
  const text = await readText(storage, file);
  if (text !== undefined) return text;
  throw new ColdmintError(
    `There is no ${file}. Name the folder that ${command("site", { out: "<dir>" })} wrote.`,
    {
      code: "SiteToPublishNotFound",
      values: { file },
      option: "folder",
    },
  );
}

/** The order is fixed, so that packing the site again gives the same CAR, and an interrupted upload can resume. */
async function listPublicFiles({
  storage,
  folder,
}: Folder): Promise<{ entries: CarEntry[]; leftOut: string[] }> {
  const entries: CarEntry[] = [];
  const leftOut: string[] = [];
  async function visit(prefix: string): Promise<void> {
    const found = await storage.list(join(folder, prefix));
    for (const entry of found.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const name = prefix + entry.name;
      const path = join(folder, name);
      if ((entry.name.startsWith(".") || HOST_FILES.includes(name)) && !FOR_VISITORS.includes(name))
        leftOut.push(name);
      else if (entry.isSpecial)
        throw new ColdmintError(
          `${path} is a link or a special file, and could publish something from outside the site. Replace it with a copy, or remove it.`,
          { code: "SiteHasLink", values: { path } },
        );
      else if (entry.isFolder) await visit(`${name}/`);
      else entries.push({ name, path });
    }
  }
  await visit("");
  return { entries, leftOut };
}
