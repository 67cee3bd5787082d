// Passes and claims as JSON, in which numbers are decimal strings.
import { type Address, getAddress, type Hex } from "viem";
import * as z from "zod";
import { TYPES } from "./typedData.ts";
import { MAX_DEPTH, type PassTerms } from "./types.ts";

const hex = (pattern: RegExp): z.ZodType<Hex> =>
  z
    .string()
    .regex(pattern)
    .transform((text) => text.toLowerCase() as Hex);

const SIMPLE = {
  uint256: z
    .union([z.string().regex(/^\d{1,78}$/), z.int().nonnegative()])
    .transform(BigInt)
    .refine((value) => value >> 256n === 0n, "is too large"),
  address: z
    .string()
    .regex(/^0x[0-9a-fA-F]{40}$/)
    .transform((text): Address => getAddress(text.toLowerCase())),
  bytes32: hex(/^0x[0-9a-fA-F]{64}$/),
  bytes: hex(/^0x([0-9a-fA-F]{2})*$/),
  bool: z.boolean(),
};

function schemaOf(type: string): z.ZodType {
  if (type.endsWith("[]")) return z.array(schemaOf(type.slice(0, -2)));
  const fields = TYPES[type as keyof typeof TYPES];
  return fields
    ? z.object(Object.fromEntries(fields.map((field) => [field.name, schemaOf(field.type)])))
    : SIMPLE[type as keyof typeof SIMPLE];
}

const { uint256, address, bytes32, bytes } = SIMPLE;
const terms = schemaOf("Pass") as z.ZodType<PassTerms>;

export const exportedPassSchema = z.object({
  domain: z.object({ chainId: z.int(), verifyingContract: address }),
  primaryType: z.literal("Pass"),
  message: terms,
});

export const signedClaimSchema = z.object({
  claim: z.object({
    stage: uint256.transform(Number),
    vault: address,
    recipient: address,
    quantity: uint256,
    quota: uint256,
    price: uint256,
    proof: z.array(bytes32),
    tokenIds: z.array(uint256),
  }),
  passes: z.array(z.object({ pass: terms, signature: bytes })).max(MAX_DEPTH),
  nonce: uint256,
  deadline: uint256,
  signature: bytes,
});
