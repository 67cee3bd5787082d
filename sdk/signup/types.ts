import type { Address, Hex } from "viem";
import type { Problem } from "../errors.ts";

/** One way to qualify. `min` is in base units. For an ERC-1155, the balances of all `tokenIds` are added up. */
export type Hold = { collection: string; name: string; min: string; decimals: number; chainName: string } & (
  | { chain: number; standard: "erc721" | "erc20" | "erc1155"; tokenIds?: string[] }
  | { chain: "solana"; standard: "spl" }
);
export type EvmHold = Extract<Hold, { chain: number }>;

/** A sign-up's rules. Every entry signs their hash. Times are in seconds. */
export type Terms = {
  name: string;
  /** Distinguishes this sign-up from another with the same rules. */
  salt: Hex;
  /** The chain of the draw and, without `holds`, of delegations and contract wallets. */
  chainId: number;
  start: number;
  end: number;
  winners?: number;
  /** The only account whose commitment starts the draw. Without it, anyone can start the draw. */
  drawer?: Address;
  holds: Hold[];
  /** The delegate.xyz v2 registry of each chain, by chain id. */
  registries: Record<string, Address>;
  /** The rights that a delegation must have, unless it is unrestricted. */
  rights: Hex;
};

/** What an entrant sends. `address` goes on the list: on an EVM chain it is the vault, and on Solana the signer chooses it. */
export type Signed = { vault: string; signer: string; address: Address; signature: Hex };

/** A stored entry. If it had to be verified on an EVM chain, it names that chain and the block. */
export type Entry = Signed & { chainId?: number; block?: number };

/** `head` is the hash of the entries up to this one, whose `number` counts from 1. */
export type Receipt = { version: number; signup: Hex; number: number; head: Hex; entry: Entry };

/** The result of the close: the blocks at which holdings were checked again, and the numbers of the entries that failed. */
export type Closing = {
  count: number;
  head: Hex;
  blocks: { chainId: number; number: number; hash: Hex }[];
  solanaSlots: number[];
  excluded: number[];
};

export type Draw = { notary: Address; transaction: Hex; seedBlock: number; seed: Hex };

/** All that anyone needs to check a sign-up. */
export type Published = { version: number; terms: Terms; entries: Entry[]; closing?: Closing; draw?: Draw };

/** What a check found to be wrong, and what it could not verify. */
export type Findings = { problems: Problem[]; unchecked: Problem[] };

/** "closing" is after the end, until the holdings are checked. "closed" waits for a draw, if there is to be one. */
export type Phase = "upcoming" | "open" | "closing" | "closed" | "drawn";

export type SignupState = {
  version: number;
  phase: Phase;
  count: number;
  terms: Terms;
  draw?: Draw;
  /** With a draw: whether the chain has finalized its block, so that no reorg can change the winners. */
  isDrawFinal?: boolean;
};

/** "entered" is not decided yet, and "listed" is on the list of a sign-up without a draw. */
export type Standing = {
  outcome: "none" | "entered" | "excluded" | "listed" | "won" | "lost";
  receipt?: Receipt;
};
