// The kinds of value in a config. Each message continues a sentence that starts with the field's path.

import { type Address, getAddress, zeroAddress } from "viem";
import * as z from "zod";
import { MAX_UINT256 } from "../amounts.ts";
import { addressFault } from "../chain/addresses.ts";
import { withT } from "../parseMoment.ts";

const DECIMAL = /^\d+(\.\d+)?$/;

/** Says what a field must be, or that it is missing. */
function must(rule: string): { error: (issue: { input?: unknown }) => string } {
  return { error: ({ input }) => `${input === undefined ? "is missing: it " : ""}must be ${rule}.` };
}

export const text = z.string(must("text")).trim().min(1, "must not be empty.");

/** A name that goes on chain for good. */
export const name = text.regex(
  /^\P{Cc}*$/u,
  "holds a line break, a tab or another control character. Remove it.",
);

export const address = z.string(must("an address in quotes")).transform((value, context): Address => {
  const fault =
    addressFault(value) ??
    (value === zeroAddress ? "is the zero address. Name a real one, or leave the field out." : undefined);
  if (!fault) return getAddress(value.toLowerCase());
  context.addIssue(fault);
  return z.NEVER;
});

const amountRule = must('a whole number above zero, or a decimal string such as "1250.5"');

/** In whole units, as a decimal string, since the decimals are known only on chain. */
export const amount = z
  .custom<number | bigint | string>(
    (value) =>
      (typeof value === "number" ? Number.isSafeInteger(value) : value !== undefined) &&
      DECIMAL.test(String(value)) &&
      /[1-9]/.test(String(value)),
    amountRule,
  )
  .transform(String);

export const wholeNumber = z
  .custom<number | bigint | string>(
    (value) =>
      (typeof value !== "number" || Number.isSafeInteger(value)) &&
      /^\d{1,78}$/.test(String(value)) &&
      BigInt(String(value)) <= MAX_UINT256,
    must("a whole number"),
  )
  .transform(BigInt);

const priceRule = must(
  'a decimal string such as "0.05": in quotes, so that it is never rounded, and without a unit',
);
export const price = z.string(priceRule).regex(DECIMAL, priceRule);

/** In basis points. */
export const percent = z
  .custom<number | string>(
    (value) => /^\d{1,3}(\.\d{1,2})?$/.test(String(value)) && Number(value) <= 100,
    must("a percentage from 0 to 100, with at most two decimals"),
  )
  .transform((value) => Math.round(Number(value) * 100));

const timeRule = must('a time with an offset, such as "2027-01-05T17:00:00Z" or "2027-01-05T18:00:00+01:00"');

/** In seconds. The contract keeps a time in 32 bits. */
export const time = z
  .string(timeRule)
  .transform(withT)
  .pipe(z.iso.datetime({ offset: true, ...timeRule }))
  .transform((value) => Math.floor(Date.parse(value) / 1000))
  .refine(
    (seconds) => seconds > 0 && seconds < 2 ** 32,
    'must lie between 1970 and 2106. For "at once" or "never", leave the field out.',
  );

export const uri = z
  .string(must("text"))
  .regex(/^[a-z][a-z0-9+.-]*:\S/i, 'must be a full URI, such as "ipfs://…" or "https://…".');

export const webUrl = z.url({ protocol: /^https?$/, ...must("a URL that starts with https:// or http://") });

export const chain = z.union(
  [
    text,
    z.int().positive(),
    z.strictObject({
      id: z.int().positive(),
      name: text,
      /** The symbol of the chain's coin. By default "ETH". */
      coin: text.optional(),
      /** A public RPC: it is published with the site. */
      rpcUrl: webUrl.optional(),
      explorerUrl: webUrl.optional(),
    }),
  ],
  { error: 'must be a name such as "base", an id, or { id, name, coin, rpcUrl, explorerUrl }.' },
);

export const flag = z.boolean(must("true or false"));

export const column = z
  .union([text, z.int().positive()], must("a column's name or number"))
  .transform(String);

export function oneOf<const T extends [string, ...string[]]>(
  ...values: T
): z.ZodEnum<{ [K in T[number]]: K }> {
  return z.enum(values, must(values.map((value) => `"${value}"`).join(" or ")));
}

/** One value or a list of them, as a list. */
export function oneOrMore<T extends z.ZodType>(item: T): z.ZodType<z.output<T>[], z.input<T> | z.input<T>[]> {
  return z.preprocess(
    (value) => (Array.isArray(value) ? value : [value]),
    z.array(item).min(1, "must not be empty."),
  ) as never;
}
