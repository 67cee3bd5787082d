import type { Address, Hex } from "viem";

/** One vault's row on a list, in base units. */
export type AllowlistEntry = { address: Address; quota: bigint; price: bigint };

/** An entry with the proof that a claim needs. */
export type AllowlistProof = AllowlistEntry & { proof: Hex[] };

export type ListFormat = "coldmint" | "openzeppelin" | "merkletreejs";

/** What a leaf holds in a list for someone else's contract. */
export type LeafShape = "address" | "address,uint256";

/** A built list's `index.json`. */
export type ListIndex = {
  version: number;
  format: ListFormat;
  root: Hex;
  entries: number;
  totalQuota: string;
  /** The decimals are only used to display amounts. The rows are in base units. */
  decimals: number;
  priceDecimals: number;
  /** In the default format, the shortest address prefix that separates each shard from the one before it. */
  shards?: string[];
  leaf?: LeafShape;
  sortLeaves?: boolean;
};

/** Reads a built list's file by its path within the list, such as "index.json". */
export type ListFiles = (path: string) => Promise<string>;
