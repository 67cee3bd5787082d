// Recovers the parts of a config that only the published site has. This is the reverse of `createManifest`.

import type { Chain } from "viem";
import { chainById } from "../chain/chains.ts";
import { isLocalChain } from "../chain/local.ts";
import { type DropConfig, siteSchema } from "../config/schema.ts";
import type { Manifest } from "../published/manifest.ts";

/** `url` is the URL of the site's folder. */
export type PublishedSite = { url: string; manifest: Manifest };

export function siteConfigOf(
  { url, manifest }: PublishedSite,
  tokenName: string,
): NonNullable<DropConfig["site"]> {
  const { chain, links } = manifest;
  const defaults = chainById(chain.id);
  const site = {
    url,
    title: manifest.title === tokenName ? undefined : manifest.title,
    description: manifest.description,
    image: manifest.image,
    accent: manifest.accent,
    links:
      Array.isArray(links) && links.length
        ? Object.fromEntries(links.map((link) => [link.label, link.url]))
        : undefined,
    rpcUrl: String(chain.rpcUrls) === String(defaults.rpcUrls.default.http) ? undefined : chain.rpcUrls,
    ensRpcUrl: manifest.ens?.rpcUrl,
    relayUrl: manifest.relayUrl,
    paymasterUrl: manifest.paymasterUrl,
    indexerUrl: manifest.indexerUrl,
    signupUrl: manifest.signupUrl,
    explorerUrl: chain.explorerUrl === defaults.blockExplorers?.default.url ? undefined : chain.explorerUrl,
    ipfsGateway: manifest.ipfsGateways ?? manifest.ipfsGateway,
    walletConnectProjectId: manifest.walletConnectProjectId,
  };
  // `dev` serves a manifest with relative URLs, and anyone can edit a manifest. So invalid values are left out.
  const fields = Object.entries(site).filter(
    ([field, value]) => siteSchema.safeParse({ [field]: value }).success,
  );
  return Object.fromEntries(fields);
}

/** The config's `chain`. It never uses the RPC that the drop was read with, since that URL may hold a key. */
export function chainConfigOf({ id }: Chain, site?: PublishedSite): DropConfig["chain"] {
  if (isLocalChain(id)) return undefined;
  const isKnown = chainById(id).rpcUrls.default.http.length > 0;
  if (isKnown || !site) return id;
  const { name, nativeCurrency, rpcUrls } = site.manifest.chain;
  return { id, name, coin: nativeCurrency?.symbol, rpcUrl: rpcUrls?.[0] };
}
