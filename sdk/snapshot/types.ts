import type { Address } from "viem";

export type SnapshotOptions = {
  token: Address;
  out: string;
  block?: bigint;
  fromBlock?: bigint;
  tokenId?: bigint;
  /** What to count of a token that has both coins and NFTs. */
  count?: "coins" | "nfts";
  /** In whole units. */
  minBalance?: string;
  exclude: Address[];
  /** Leaves out burn addresses, and contracts that are no wallets. */
  walletsOnly?: boolean;
  /** "logs" is checked against `balanceOf`. "chain" takes what `balanceOf` says, and "unchecked" trusts the logs. */
  balances: "logs" | "chain" | "unchecked";
  ignoreSupply?: boolean;
};

/** By a holder's address in lower case. For an ERC-1155, "/" and the edition follow. */
export type Balances = Map<string, bigint>;

export type Holding = { address: Address; balance: bigint };
