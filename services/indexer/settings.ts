import type { Address } from "viem";

/** What `coldmint index` tells the Ponder app, through the environment. */
export type Settings = {
  chainId: number;
  rpcUrl: string;
  isLocal: boolean;
  drop: Address;
  passes: Address;
  startBlock: number;
  decimals: number;
  priceDecimals: number;
  postgresUrl?: string;
};

export const SETTINGS_VARIABLE = "COLDMINT_INDEXER";

export function readSettings(): Settings {
  return JSON.parse(process.env[SETTINGS_VARIABLE] as string);
}
