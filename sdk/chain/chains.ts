import { type Chain, defineChain } from "viem";
import * as known from "viem/chains";
import { ColdmintError } from "../errors.ts";
import { quote } from "../text.ts";
import { LOCAL_CHAIN_ID } from "./local.ts";

const ETHER = { name: "Ether", symbol: "ETH", decimals: 18 };
const chains = Object.entries(known as Record<string, unknown>).filter(
  (entry): entry is [string, Chain] => "rpcUrls" in Object(entry[1]),
);

/** Returns viem's chain with this id, or a minimal definition if viem has none. */
export function chainById(id: number): Chain {
  if (id === LOCAL_CHAIN_ID) return known.anvil;
  const found = chains.find(([, chain]) => chain.id === id)?.[1];
  return (
    found ??
    defineChain({ id, name: `Chain ${id}`, nativeCurrency: ETHER, rpcUrls: { default: { http: [] } } })
  );
}

/** A chain as a config names it: by viem's name for it, by its id, or in full. */
export type ChainConfig =
  string | number | { id: number; name: string; coin?: string; rpcUrl?: string; explorerUrl?: string };

/** `field` is where the config names the chain, for an error. */
export function chainFromConfig(chain: ChainConfig, field = "chain"): Chain {
  if (typeof chain === "number") return chainById(chain);
  if (typeof chain === "string") {
    const simplify = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");
    const found =
      chains.find(([key]) => simplify(key) === simplify(chain)) ??
      chains.find(([, { name }]) => simplify(name) === simplify(chain));
    if (found) return found[1];
    throw new ColdmintError(
      `${field}: viem knows no chain ${quote(chain)}. Use a name such as "mainnet", "base" or "sepolia", an id, or { id, name, rpcUrl }.`,
      { code: "ChainNameUnknown", values: { chain }, field },
    );
  }
  return defineChain({
    id: chain.id,
    name: chain.name,
    nativeCurrency: chain.coin ? { name: chain.coin, symbol: chain.coin, decimals: 18 } : ETHER,
    rpcUrls: { default: { http: chain.rpcUrl ? [chain.rpcUrl] : [] } },
    blockExplorers: chain.explorerUrl ? { default: { name: "Explorer", url: chain.explorerUrl } } : undefined,
  });
}
