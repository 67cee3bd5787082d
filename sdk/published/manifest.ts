import { type Address, type Chain, defineChain, type Hex } from "viem";
import { parseStored } from "../stored.ts";
import { command } from "../wording.ts";

export type DemoWallet = { name: string; address: Address };

/** A site's `drop.json`. All of it is public. */
export type Manifest = {
  version: number;
  address: Address;
  deployBlock: string;
  /** Whether the drop hands out an ERC-20, so that the pages can say so before the chain answers. */
  isAirdrop?: boolean;
  chain: Pick<Chain, "id" | "name" | "nativeCurrency"> & {
    rpcUrls: string[];
    explorerUrl?: string;
    contracts?: Pick<NonNullable<Chain["contracts"]>, "multicall3" | "ensUniversalResolver">;
  };
  /** Where ENS names are looked up, if that is not the drop's chain. */
  ens?: { rpcUrl: string; resolver: Address };
  title: string;
  description?: string;
  image?: string;
  accent?: string;
  links: { label: string; url: string }[];
  /** The first gateway, for older readers of the manifest that support only one. */
  ipfsGateway?: string;
  /** All the gateways, if there are several. */
  ipfsGateways?: string[];
  relayUrl?: string;
  paymasterUrl?: string;
  indexerUrl?: string;
  signupUrl?: string;
  /** Set for a sign-up's site that was written before the drop was deployed. Its `address` is zero. */
  isUndeployed?: true;
  walletConnectProjectId?: string;
  /** The roots of the lists under `lists/`. */
  lists: Hex[];
  /** The lowest and highest price on the config's lists, by root. */
  listPrices?: Record<Hex, [string, string]>;
  /** The log index in `world/`, of a MUD World's holders and delegations: its last block, and its files' names. */
  world?: { block: string; shards: string[] };
  /** Only `coldmint dev` sets this. */
  demo?: { wallets: DemoWallet[]; preview?: { uri: string; folder: string } };
};

export const MANIFEST_FILE = "drop.json";
/** The file that Safe reads to add the site as an app. */
export const APP_MANIFEST_FILE = "manifest.json";

export function parseManifest(text: string): Manifest {
  return parseStored<Manifest>(
    text,
    MANIFEST_FILE,
    `Write the site with ${command("site")}, and publish the whole folder.`,
  );
}

/** The path of a list's folder within a site. */
export function listPath(root: Hex): string {
  return `lists/${root}`;
}

export function chainOf({ chain }: Manifest): Chain {
  const { rpcUrls, explorerUrl, ...rest } = chain;
  const blockExplorers = explorerUrl ? { default: { name: "Explorer", url: explorerUrl } } : undefined;
  return defineChain({ ...rest, rpcUrls: { default: { http: rpcUrls } }, blockExplorers });
}
