// Reads a site from where it is published, as a visitor would.
import { type Address, type Hex, isAddress, isAddressEqual } from "viem";
import { filesAt, readIndex, readShard } from "../allowlist/openAllowlist.ts";
import { ColdmintError } from "../errors.ts";
import { listPath, MANIFEST_FILE, type Manifest, parseManifest } from "./manifest.ts";

export const REPUBLISH = "Run `coldmint site`, and upload the whole folder.";
const SHARDS_AT_ONCE = 8;

/** A site's folder, without a slash at the end, from the URL of its front page. */
export function siteFolderOf(url: string): string {
  const { origin, pathname } = new URL(url);
  return origin + pathname.replace(/\/(index\.html|drop\.json)?$/, "");
}

export async function fetchFromSite(
  site: string,
  path: string,
): Promise<{ response: Response; text: string }> {
  const url = new URL(path, `${site}/`);
  try {
    // Some hosts send CORS headers only to a request from another origin.
    const headers = { origin: "https://app.safe.global" };
    const response = await fetch(url, { headers, signal: AbortSignal.timeout(30_000) });
    return { response, text: await response.text() };
  } catch (cause) {
    throw new ColdmintError(`${url} cannot be reached.`, { cause });
  }
}

/** The site's manifest, or a refusal if it has none. */
export async function fetchManifest(site: string): Promise<Manifest> {
  const { response, text } = await fetchFromSite(site, MANIFEST_FILE);
  if (!response.ok || text.trimStart().startsWith("<"))
    throw new ColdmintError(`${site} has no ${MANIFEST_FILE} (HTTP ${response.status}).`);
  return parseManifest(text);
}

/** The site's manifest, or a refusal if it has none or it is another drop's. */
export async function requireSiteOf(site: string, chainId: number, drop: Address): Promise<Manifest> {
  const manifest = await fetchManifest(site);
  const { address, chain } = manifest;
  if (!isAddress(address) || !isAddressEqual(address, drop) || chain?.id !== chainId)
    throw new ColdmintError(`${site} is the site of another drop: ${address} on chain ${chain?.id}.`);
  return manifest;
}

/** Why a site cannot serve the list with this root. Every file is held to the root, since an upload can stop halfway. */
export async function findListFault(site: string, root: Hex): Promise<string | undefined> {
  const files = filesAt(`${site}/${listPath(root)}`);
  try {
    const index = await readIndex(files);
    if (index.root !== root) return "Another list is in its place.";
    const shards = [...(index.shards ?? []).keys()];
    let entries = 0;
    while (shards.length) {
      const some = shards.splice(0, SHARDS_AT_ONCE).map((shard) => readShard(files, index, shard));
      for (const shard of await Promise.all(some)) entries += shard.entries.length;
    }
    return entries === index.entries ? undefined : "Its index.json does not describe its rows.";
  } catch (error) {
    if (!(error instanceof ColdmintError)) throw error;
    // What follows is a mend for whoever holds the files, and the caller has a better one.
    return error.message.replace(/(?<=\.) [A-Z].*/, "");
  }
}
