import type { Address, Hex } from "viem";

/** One way to qualify. `min` is in base units. Of an ERC-1155, the `tokenIds` count together. */
export type Hold = { collection: string; name: string; min: string; decimals: number; chainName: string } & (
  | { chain: number; standard: "erc721" | "erc20" | "erc1155"; tokenIds?: string[] }
  | { chain: "solana"; standard: "spl" }
);
export type EvmHold = Extract<Hold, { chain: number }>;

/** What every entry is bound to, by its hash. Times are in seconds. */
export type Terms = {
  name: string;
  /** Tells this sign-up from one that is otherwise the same. */
  salt: Hex;
  /** The chain of the draw and, without `holds`, of delegations and contract wallets. */
  chainId: number;
  start: number;
  end: number;
  winners?: number;
  /** Whose commitment starts the draw. Without it, anyone's. */
  drawer?: Address;
  holds: Hold[];
  /** delegate.xyz v2, by chain id, and the rights that it is asked for. */
  registries: Record<string, Address>;
  rights: Hex;
};

/** What an entrant sends. On Solana, `vault` and `signer` are in base58, and `address` is chosen. Else it is the vault. */
export type Signed = { vault: string; signer: string; address: Address; signature: Hex };

/** With the block at which an EVM chain bore it out, if that took one. */
export type Entry = Signed & { chainId?: number; block?: number };

/** `head` is the hash of the entries up to this one, whose `number` counts from 1. */
export type Receipt = { version: number; signup: Hex; number: number; head: Hex; entry: Entry };

/** The moment at which holdings were checked again, and the numbers of the entries that failed. */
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
