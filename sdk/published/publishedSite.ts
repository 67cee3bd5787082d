// Reads a site from where it is published, as a visitor would.

import { type Address, type Hex, isAddress, isAddressEqual } from "viem";
import { filesAt, readIndex, readShard } from "../allowlist/openAllowlist.ts";
import type { Problem } from "../errors.ts";
import { ColdmintError } from "../errors.ts";
import { command } from "../wording.ts";
import { listPath, MANIFEST_FILE, type Manifest, parseManifest } from "./manifest.ts";

const SHARDS_AT_ONCE = 8;

export function republishAdvice(): string {
  return `Run ${command("site")}, and upload the whole folder.`;
}

/** Returns the URL of a site's folder, with no trailing slash, given the URL of its front page. */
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
    throw new ColdmintError(`${url} cannot be reached.`, {
      code: "SiteUnreachable",
      values: { url: url.href },
      cause,
    });
  }
}

/** Returns the site's manifest. It throws if the site has none. */
export async function fetchManifest(site: string): Promise<Manifest> {
  const { response, text } = await fetchFromSite(site, MANIFEST_FILE);
  if (!response.ok || text.trimStart().startsWith("<"))
    throw new ColdmintError(`${site} has no ${MANIFEST_FILE} (HTTP ${response.status}).`, {
      code: "SiteManifestMissing",
      values: { site, status: response.status },
    });
  return parseManifest(text);
}

/** Returns the site's manifest. It throws if the site has none, or belongs to another drop. */
export async function requireSiteOf(site: string, chainId: number, drop: Address): Promise<Manifest> {
  const manifest = await fetchManifest(site);
  const { address, chain } = manifest;
  if (!isAddress(address) || !isAddressEqual(address, drop) || chain?.id !== chainId)
    throw new ColdmintError(`${site} is the site of another drop: ${address} on chain ${chain?.id}.`, {
      code: "SiteOfAnotherDrop",
      values: { site, address, chainId: chain?.id },
    });
  return manifest;
}

/** Finds why a site cannot serve the list with this root. It checks every file, since an upload can stop halfway. */
export async function findListProblem(site: string, root: Hex): Promise<Problem | undefined> {
  const files = filesAt(`${site}/${listPath(root)}`);
  try {
    const index = await readIndex(files);
    if (index.root !== root) return anotherListProblem(root);
    const shards = [...(index.shards ?? []).keys()];
    let entries = 0;
    while (shards.length) {
      const some = shards.splice(0, SHARDS_AT_ONCE).map((shard) => readShard(files, index, shard));
      for (const shard of await Promise.all(some)) entries += shard.entries.length;
    }
    return entries === index.entries
      ? undefined
      : {
          code: "PublishedListCountDiffers",
          values: { root },
          message: "Its index.json does not match its rows.",
        };
  } catch (error) {
    if (!(error instanceof ColdmintError)) throw error;
    return withoutAdvice(error);
  }
}

export function anotherListProblem(root: Hex): Problem {
  return { code: "AnotherListInPlace", values: { root }, message: "Another list is in its place." };
}

/** Keeps the first sentence of a list's error. The rest is advice for someone who has the list's source files. */
export function withoutAdvice({ code, values, message }: Problem): Problem {
  return { code, values, message: message.replace(/(?<=\.)\s[A-Z].*|\n.*/s, "") };
}
