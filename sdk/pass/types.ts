import type { Address, Hex, TypedDataDefinition } from "viem";
import type { TYPES } from "./typedData.ts";

/** The bounds that an issuer signs. */
export type PassTerms = TypedDataDefinition<typeof TYPES, "Pass">["message"];

export type Order = TypedDataDefinition<typeof TYPES, "Order">["message"];

export type PassLink = { pass: PassTerms; signature: Hex };

/** Everything that a holder needs: the vault's pass, followed by each pass that was derived from it. */
export type Pass = {
  chainId: number;
  drop: Address;
  links: PassLink[];
  /** An invitation's throwaway key. Whoever has it holds the pass. */
  inviteKey?: Hex;
};

/** A pass whose last link has yet to be signed, by `issuer`. */
export type PassDraft = Pass & { issuer: Address; terms: PassTerms };

/** How many links a chain may have. The contract's `MAX_DEPTH` is the same. */
export const MAX_DEPTH = 4;

export function lastOf({ links }: Pass): PassTerms {
  return (links.at(-1) as PassLink).pass;
}

/** Who signed the link at this position. */
export function issuerOf({ links }: Pass, position = links.length - 1): Address {
  return links[position - 1]?.pass.delegate ?? (links[0] as PassLink).pass.vault;
}
