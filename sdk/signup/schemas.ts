import { type Address, getAddress, type Hex } from "viem";
import * as z from "zod";
import { findAddressProblem } from "../chain/addresses.ts";
import { isSolanaAddress } from "../chain/solanaAddress.ts";
import type { Published, Receipt, Signed } from "./types.ts";

const hash = z.custom<Hex>((text) => typeof text === "string" && /^0x[0-9a-f]{64}$/.test(text));
const count = z.int().nonnegative();
const digits = z.string().regex(/^\d{1,78}$/);
const address = z
  .string()
  .refine((text) => !findAddressProblem(text), { abort: true })
  .transform((text): Address => getAddress(text.toLowerCase()));

/** An address on either kind of chain, in the one spelling under which it is stored. */
export const walletSchema = z.union([address, z.string().refine(isSolanaAddress)]);

const signed = {
  vault: walletSchema,
  signer: walletSchema,
  address,
  signature: z.custom<Hex>((text) => typeof text === "string" && /^0x([0-9a-f]{2})*$/i.test(text)),
};
export const signedSchema: z.ZodType<Signed> = z.object(signed);
const entry = z.strictObject({ ...signed, chainId: count.optional(), block: count.optional() });

const anyHold = {
  collection: walletSchema,
  name: z.string(),
  min: digits,
  decimals: count.max(255),
  chainName: z.string(),
};
const terms = z.strictObject({
  name: z.string(),
  salt: hash,
  chainId: count,
  start: count,
  end: count,
  winners: count.optional(),
  drawer: address.optional(),
  holds: z.array(
    z.union([
      z.strictObject({
        ...anyHold,
        chain: count,
        standard: z.enum(["erc721", "erc20", "erc1155"]),
        tokenIds: z.array(digits).optional(),
      }),
      z.strictObject({ ...anyHold, chain: z.literal("solana"), standard: z.literal("spl") }),
    ]),
  ),
  registries: z.record(z.string(), address),
  rights: hash,
});

export const publishedSchema: z.ZodType<Published> = z.object({
  version: count,
  terms,
  entries: z.array(entry),
  closing: z
    .strictObject({
      count,
      head: hash,
      blocks: z.array(z.strictObject({ chainId: count, number: count, hash })),
      solanaSlots: z.array(count),
      excluded: z.array(count),
    })
    .optional(),
  draw: z.strictObject({ notary: address, transaction: hash, seedBlock: count, seed: hash }).optional(),
});

export const receiptSchema: z.ZodType<Receipt> = z.object({
  version: count,
  signup: hash,
  number: count,
  head: hash,
  entry,
});
