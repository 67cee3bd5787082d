import type { Address } from "viem";
import type { TokenIdChoice } from "./tokenIds.ts";

export type SnapshotOptions = {
  token: Address;
  out: string;
  block?: bigint;
  fromBlock?: bigint;
  /** Counts only these ids of an ERC-721 or ERC-1155. */
  tokenId?: TokenIdChoice;
  /** Which side to count, for a token that has both fungible coins and NFTs. */
  count?: "coins" | "nfts";
  /** The smallest balance to include, in whole units. */
  minBalance?: string;
  exclude: Address[];
  /** Leaves out burn addresses, and contracts that are not wallets. */
  walletsOnly?: boolean;
  /** "logs" is checked against `balanceOf`. "chain" takes what `balanceOf` says, and "unchecked" trusts the logs. */
  balances: "logs" | "chain" | "unchecked";
  ignoreSupply?: boolean;
};

/** The key is a holder's address in lower case. For an ERC-1155, it is followed by "/" and the token id. */
export type Balances = Map<string, bigint>;

export type Holding = { address: Address; balance: bigint };
