import { extname } from "pathe";
import { type Chain, zeroAddress } from "viem";
import { mainnet } from "viem/chains";
import { priceRange } from "../allowlist/EntryTable.ts";
import type { ShardedList } from "../allowlist/formats/sharded.ts";
import type { EarlyConfig } from "../config/schema.ts";
import { isFungible } from "../drop/standards.ts";
import { ColdmintError } from "../errors.ts";
import type { DeployedRecord } from "../project/workspace.ts";
import type { Manifest } from "../published/manifest.ts";
import { FORMAT_VERSION } from "../stored.ts";

const PICTURE_EXTENSIONS = [".png", ".jpg", ".jpeg", ".gif", ".webp", ".avif", ".svg"];

/** Builds a site's `drop.json` from public values only. It never has the deployer's RPC, or an unrevealed base URI. */
export function createManifest(
  { site = {}, chain: configChain, token }: EarlyConfig,
  chain: Chain,
  record: DeployedRecord | undefined,
  configLists: readonly ShardedList[],
): Manifest {
  const rpcUrls = site.rpcUrl ?? [...chain.rpcUrls.default.http];
  if (!rpcUrls.length)
    throw new ColdmintError(
      `${chain.name} has no public RPC that Coldmint knows. Set site.rpcUrl to one that visitors may use.`,
      { code: "SiteRpcUnknown", values: { chain: chain.name }, field: "site.rpcUrl" },
    );
  if (!site.rpcUrl && typeof configChain === "object" && rpcUrls.some(mayHoldKey)) {
    throw new ColdmintError(
      "chain.rpcUrl seems to hold a key, and the site would publish it. Set site.rpcUrl to an RPC that may be public.",
      { code: "SiteRpcHoldsKey", field: "site.rpcUrl" },
    );
  }
  const { multicall3, ensUniversalResolver } = chain.contracts ?? {};
  return {
    version: FORMAT_VERSION,
    address: record?.drop.address ?? zeroAddress,
    deployBlock: record?.drop.block ?? "0",
    isUndeployed: record ? undefined : true,
    isAirdrop: (token && isFungible(token.standard)) || undefined,
    chain: {
      id: chain.id,
      name: chain.name,
      nativeCurrency: chain.nativeCurrency,
      rpcUrls,
      explorerUrl: (site.explorerUrl ?? chain.blockExplorers?.default.url)?.replace(/\/$/, ""),
      contracts: { multicall3, ensUniversalResolver },
    },
    ens: site.ensRpcUrl
      ? { rpcUrl: site.ensRpcUrl, resolver: mainnet.contracts.ensUniversalResolver.address }
      : undefined,
    title: site.title ?? record?.token.name ?? (token && "name" in token ? token.name : "Sign up"),
    description: site.description,
    image: site.image && publishedImage(site.image),
    accent: site.accent,
    links: Object.entries(site.links ?? {}).map(([label, url]) => ({ label, url })),
    ipfsGateway: site.ipfsGateway?.[0],
    ipfsGateways: site.ipfsGateway?.[1] ? site.ipfsGateway : undefined,
    relayUrl: site.relayUrl,
    paymasterUrl: site.paymasterUrl,
    indexerUrl: site.indexerUrl,
    signupUrl: site.signupUrl,
    walletConnectProjectId: site.walletConnectProjectId,
    lists: [...new Set([...(record?.lists ?? []), ...configLists].map(({ root }) => root))],
    listPrices: Object.fromEntries(
      configLists.map((list) => [list.root, priceRange(list).map(String) as [string, string]]),
    ),
  };
}

function mayHoldKey(url: string): boolean {
  const { username, search, pathname } = new URL(url);
  return !!username || !!search || /[\w-]{16,}/.test(pathname);
}

export function isRemote(image: string): boolean {
  return /^(https?|ipfs|ar):\/\//i.test(image);
}

/** Whether this is the name under which a site publishes a picture from the project's folder. */
export function isPublishedArtwork(name: string): boolean {
  return /^artwork\.\w+$/.test(name);
}

function publishedImage(image: string): string {
  if (isRemote(image)) return image;
  const extension = extname(image).toLowerCase();
  if (!PICTURE_EXTENSIONS.includes(extension))
    throw new ColdmintError(
      `site.image must be a URL, or a picture that ends in ${PICTURE_EXTENSIONS.join(", ")}.`,
      { code: "SiteImageTypeUnknown", values: { extensions: PICTURE_EXTENSIONS }, field: "site.image" },
    );
  return `artwork${extension}`;
}
