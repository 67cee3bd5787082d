import * as z from "zod";
import { findAddressProblem } from "../chain/addresses.ts";
import { isSolanaAddress } from "../chain/solanaAddress.ts";
import * as field from "../fields/fields.ts";
import { rule } from "../fields/rules.ts";

const hold = z
  .strictObject({
    /** An ERC-721, ERC-1155 or ERC-20, or the mint of an SPL token. */
    collection: field.text,
    /** How many whole tokens the wallet must hold. By default 1. */
    min: field.amount.optional(),
    /** The collection's chain, which may be "solana". By default, the drop's chain. */
    chain: field.chain.optional(),
    /** ERC-1155: the edition. By default, all that exist when the service first starts. */
    tokenId: field.wholeNumber.optional(),
  })
  .superRefine(({ collection, chain }, context) => {
    const message = describeBadCollection(collection, chain);
    if (message) context.addIssue({ code: "custom", path: ["collection"], message });
  });

export const signupSchema = z
  .strictObject({
    start: field.time.optional(),
    end: field.time,
    /** How many entries win a place. Setting it makes the sign-up a raffle. */
    winners: field.positiveInteger.optional(),
    /** A wallet must meet any one of these to enter. By default, any wallet can enter. */
    holds: z
      .array(hold, rule("HoldsNotList", "must be a list of { collection, min, chain }."))
      .max(20, rule("TooManyHolds", "must have at most 20 items.", { max: 20 }))
      .optional(),
  })
  .refine(({ start = 0, end }) => start < end, {
    path: ["end"],
    message: rule("EndNotAfterStart", "is not after its start. Correct one of them."),
  });

export type HoldConfig = z.output<typeof hold>;

export function isOnSolana(chain: unknown): boolean {
  return typeof chain === "string" && chain.toLowerCase() === "solana";
}

function describeBadCollection(collection: string, chain: unknown): string | undefined {
  const isMint = isSolanaAddress(collection);
  if (isOnSolana(chain))
    return isMint
      ? undefined
      : rule("HoldNotSolanaMint", "is not a Solana address. Write the token's mint, in base58.");
  if (isMint) return rule("HoldNeedsSolanaChain", 'is a Solana address. Add chain: "solana".');
  const problem = findAddressProblem(collection);
  return problem && rule(problem.code, problem.message);
}
