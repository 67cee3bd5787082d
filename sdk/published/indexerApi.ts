// What the indexer answers. Amounts are decimal strings in base units, and times are in seconds.
import type { Address, Hex } from "viem";

/** "anyone" is another wallet than the vault, in a stage that asks for no delegation. */
export type Via = "self" | "delegate" | "pass" | "anyone";

export type IndexedClaim = {
  /** Also its cursor. */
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
  /** The quantity that was claimed each way. `anyone` is there once somebody has claimed so. */
  via: Record<Exclude<Via, "anyone">, string> & { anyone?: string };
  stages: { stage: number; claims: number; quantity: string; paid: string }[];
  bucketSeconds: number;
  /** Buckets without a claim are left out. */
  timeline: { time: number; claims: number; quantity: string }[];
};
