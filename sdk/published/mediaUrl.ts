import type { Manifest } from "./manifest.ts";

/** The settings that decide where a URI is fetched from. */
export type MediaSource = Pick<Manifest, "ipfsGateway" | "ipfsGateways" | "demo">;

const DEFAULT_GATEWAYS = ["https://ipfs.filebase.io", "https://gateway.pinata.cloud"];

/** Matches the gateways that no longer serve files, with the CID in the path or as a subdomain. */
const RETIRED = /^https?:\/\/(?:(\w+)\.ipfs\.|gateway\.)?(?:ipfs\.io|dweb\.link)(?=[/?#]|$)(.*)/i;

export function isRetiredGateway(url: string): boolean {
  return RETIRED.test(url);
}

/** The gateways to try, in order. A creator's own replace the public ones. */
export function gatewaysOf({ ipfsGateway, ipfsGateways }: MediaSource): string[] {
  const live = (ipfsGateways ?? [ipfsGateway ?? []].flat()).filter((url) => !isRetiredGateway(url));
  return live.length ? live : DEFAULT_GATEWAYS;
}

/** The URLs from which a browser can fetch a token's URI, in the order to try. An unsafe scheme has none. */
export function mediaUrls(source: MediaSource, uri: string, base?: string): string[] {
  const text = uri.trim();
  const preview = source.demo?.preview;
  if (preview && text.startsWith(preview.uri))
    return mediaUrls({}, preview.folder + text.slice(preview.uri.length), base);
  const path = ipfsPathOf(text);
  if (path)
    return gatewaysOf(source).map((gateway) =>
      gateway.replace(/(\/ipfs)?\/?(?=\?|$)/, () => `/ipfs/${path}`),
    );
  if (/^ar:\/\//i.test(text)) return [`https://arweave.net/${text.slice("ar://".length)}`];
  if (/^data:(image\/|application\/json)/i.test(text)) return [text];
  try {
    return text ? [webUrl(new URL(text, base).href) ?? []].flat() : [];
  } catch {
    return [];
  }
}

/** The first of `mediaUrls`. */
export function mediaUrl(source: MediaSource, uri: string, base?: string): string | undefined {
  return mediaUrls(source, uri, base)[0];
}

/** The URL, if it is one that is safe to link to. */
export function webUrl(url: string | undefined): string | undefined {
  return url && /^https?:\/\//i.test(url) ? url : undefined;
}

/** Many older collections hard-code a retired gateway, but their files are still on IPFS. */
function ipfsPathOf(uri: string): string | undefined {
  const [, cid, rest = ""] = RETIRED.exec(uri) ?? [];
  if (cid) return cid + rest;
  return /^\/ipfs\/(.+)/.exec(rest)?.[1] ?? /^ipfs:\/\/(?:ipfs\/)?(.+)/is.exec(uri)?.[1];
}
