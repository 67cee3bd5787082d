import { createContext, useContext } from "react";
import { type Chain, type Client, createClient, type Hex, type Transport } from "viem";
import { getChainId } from "viem/actions";
import { type Allowlist, ListMissingError, openAllowlist } from "../sdk/allowlist/openAllowlist.ts";
import { keepInStep } from "../sdk/chain/inStep.ts";
import { LOCAL_CHAIN_ID } from "../sdk/chain/local.ts";
import { rpcTransport } from "../sdk/chain/rpcTransport.ts";
import type { Drop } from "../sdk/drop/types.ts";
import { ColdmintError } from "../sdk/errors.ts";
import { chainOf, listPath, MANIFEST_FILE, type Manifest, parseManifest } from "../sdk/published/manifest.ts";
import { webUrl } from "../sdk/published/mediaUrl.ts";
import { getDrop } from "../sdk/read/getDrop.ts";

/** The site's manifest, RPC client and lists, which every page uses. */
export type Site = {
  /** The URL of the site's folder, ending in "/". */
  url: string;
  manifest: Manifest;
  client: Client<Transport, Chain>;
  /** The list with this root. */
  listAt(root: Hex): Promise<Allowlist>;
  /** A page on the chain's explorer, if it has one. */
  explorerUrl(kind: "tx" | "address", id: string): string | undefined;
};

export const SiteContext = createContext<Site | undefined>(undefined);

/** For components that are rendered only after the site has loaded. */
export function useSite(): Site {
  return useContext(SiteContext) as Site;
}

/**
 * These override a host app's React Query defaults. The transport already retries, and a request made offline should
 * fail visibly rather than pause.
 */
export const QUERY_DEFAULTS = {
  retry: false,
  staleTime: 3000,
  networkMode: "always",
  throwOnError: false,
} as const;

/** A query key that cannot collide with those of the host app, or of another drop. */
export function keyOf(site: Site | undefined, name: string, ...rest: unknown[]): unknown[] {
  return ["coldmint", site?.url, name, ...rest];
}

/** `folder` is the site's URL, which may be relative to the page. */
export async function loadSite(folder: string): Promise<Site> {
  const place = new URL(folder, document.baseURI);
  const url = place.origin + place.pathname.replace(/\/(index\.html|drop\.json)?$|$/, "/");
  const response = await fetch(url + MANIFEST_FILE, { cache: "no-cache" }).catch(() => undefined);
  if (!response?.ok)
    throw new ColdmintError(
      place.origin === location.origin
        ? `The site's ${MANIFEST_FILE} could not be loaded. Check your connection, and try again.`
        : `${url}${MANIFEST_FILE} could not be loaded. Check the address, and that its host lets other sites read it (CORS).`,
      { code: "ManifestNotLoaded" },
    );
  const stored = parseManifest(await response.text());
  const manifest = { ...stored, demo: stored.chain.id === LOCAL_CHAIN_ID ? stored.demo : undefined };
  const lists = new Map<Hex, Promise<Allowlist>>();
  const explorer = webUrl(manifest.chain.explorerUrl);
  return {
    url,
    manifest,
    client: createClient({
      chain: chainOf(manifest),
      transport: keepInStep(transportFor(manifest.chain.rpcUrls)),
      cacheTime: 0,
    }),
    explorerUrl: (kind, id) => explorer && `${explorer}/${kind}/${id}`,
    listAt(root) {
      const opening = lists.get(root) ?? openList(url, root);
      lists.set(root, opening);
      opening.catch(() => lists.delete(root));
      return opening;
    },
  };
}

export function transportFor(urls: readonly string[]): Transport {
  return rpcTransport(urls, {
    name: "The network",
    attemptMs: 15_000,
    giveUpMs: 45_000,
    retryCount: 2,
    retryDelay: 400,
  });
}

/** Reads the drop, and checks the RPC's chain id: another chain could have another contract at the drop's address. */
export async function loadDrop({ client, manifest }: Site): Promise<Drop> {
  const [chainId, drop] = await Promise.allSettled([getChainId(client), getDrop(client, manifest)]);
  if (chainId.status === "rejected") throw chainId.reason;
  if (chainId.value !== manifest.chain.id) {
    throw new ColdmintError(
      `This site's RPC serves chain ${chainId.value}, and the drop is on ${manifest.chain.name}. Tell the drop's creator.`,
      { code: "SiteRpcOnWrongChain", values: { chainId: chainId.value } },
    );
  }
  if (drop.status === "rejected") throw drop.reason;
  return drop.value;
}

async function openList(site: string, root: Hex): Promise<Allowlist> {
  const list = await openAllowlist(site + listPath(root));
  if (list.root !== root) throw new ListMissingError(`The list published as ${root} is another one.`);
  return list;
}
