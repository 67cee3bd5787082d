import * as z from "zod";
import { addressFault } from "../chain/addresses.ts";
import { isSolanaAddress } from "../chain/solanaAddress.ts";
import * as field from "../fields/fields.ts";

const hold = z
  .strictObject({
    /** An ERC-721, ERC-1155 or ERC-20, or the mint of an SPL token. */
    collection: field.text,
    /** In whole tokens. By default 1. */
    min: field.amount.optional(),
    /** By default, the drop's. Or "solana". */
    chain: field.chain.optional(),
    /** ERC-1155: the edition. By default, all that exist when the service first starts. */
    tokenId: field.wholeNumber.optional(),
  })
  .superRefine(({ collection, chain }, context) => {
    const isMint = isSolanaAddress(collection);
    const fault = isOnSolana(chain)
      ? !isMint && "is not a Solana address. Write the token's mint, in base58."
      : isMint
        ? 'is a Solana address. Add chain: "solana".'
        : addressFault(collection);
    if (fault) context.addIssue({ code: "custom", path: ["collection"], message: fault });
  });

export const signupSchema = z
  .strictObject({
    start: field.time.optional(),
    end: field.time,
    /** Makes it a raffle. */
    winners: z
      .int("must be a whole number above zero.")
      .positive("must be a whole number above zero.")
      .optional(),
    /** Any one of these qualifies. Without it, any wallet can enter. */
    holds: z
      .array(hold, "must be a list of { collection, min, chain }.")
      .max(20, "must have at most 20.")
      .optional(),
  })
  .refine(({ start = 0, end }) => start < end, {
    path: ["end"],
    message: "is not after its start. Correct one of them.",
  });

export type HoldConfig = z.output<typeof hold>;

export function isOnSolana(chain: unknown): boolean {
  return typeof chain === "string" && chain.toLowerCase() === "solana";
}
