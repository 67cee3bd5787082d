// The responses of the indexer's API. Amounts are decimal strings in base units, and times are in seconds.
import type { Address, Hex } from "viem";

/** Who sent a claim. "anyone" is a wallet other than the vault, in a stage that needs no delegation. */
export type Via = "self" | "delegate" | "pass" | "anyone";

export type IndexedClaim = {
  /** The claim's id, which is also its cursor for paging. */
  id: string;
  transaction: Hex;
  block: string;
  time: number;
  stage: number;
  vault: Address;
  caller: Address;
  recipient: Address;
  quantity: string;
  paid: string;
  via: Via;
  /** The hash of the pass that the caller held. */
  pass: Hex | null;
  isSigned: boolean;
};

export type ClaimsPage = { items: IndexedClaim[]; next: string | null };

export type Stats = {
  drop: Address;
  claims: number;
  vaults: number;
  quantity: string;
  paid: string;
  withdrawn: string;
  /** The quantity that was claimed each way. `anyone` appears only once somebody has claimed that way. */
  via: Record<Exclude<Via, "anyone">, string> & { anyone?: string };
  stages: { stage: number; claims: number; quantity: string; paid: string }[];
  bucketSeconds: number;
  /** Buckets without a claim are left out. */
  timeline: { time: number; claims: number; quantity: string }[];
};
