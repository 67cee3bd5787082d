import type { Manifest } from "./manifest.ts";

const DEFAULT_GATEWAY = "https://ipfs.io";

/** Where a browser can fetch a token's URI, or undefined for a scheme that is not safe to load. */
export function mediaUrl(
  { ipfsGateway = DEFAULT_GATEWAY, demo }: Manifest,
  uri: string,
  base?: string,
): string | undefined {
  const text = uri.trim();
  if (demo?.preview && text.startsWith(demo.preview.uri))
    return mediaUrl({} as Manifest, demo.preview.folder + text.slice(demo.preview.uri.length), base);
  if (/^ipfs:\/\//i.test(text))
    return `${ipfsGateway.replace(/(\/ipfs)?\/?$/, "")}/ipfs/${text.replace(/^ipfs:\/\/(ipfs\/)?/i, "")}`;
  if (/^ar:\/\//i.test(text)) return `https://arweave.net/${text.slice("ar://".length)}`;
  if (/^data:(image\/|application\/json)/i.test(text)) return text;
  try {
    return text ? webUrl(new URL(text, base).href) : undefined;
  } catch {
    return undefined;
  }
}

/** The URL, if it is one that is safe to link to. */
export function webUrl(url: string | undefined): string | undefined {
  return url && /^https?:\/\//i.test(url) ? url : undefined;
}
