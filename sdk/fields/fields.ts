// The kinds of value in a config. Each message continues a sentence that starts with the field's path.

import { type Address, getAddress, zeroAddress } from "viem";
import * as z from "zod";
import { MAX_UINT256 } from "../amounts.ts";
import { findAddressProblem } from "../chain/addresses.ts";
import { toIsoTime } from "../parseMoment.ts";
import { mustBe, rule } from "./rules.ts";

const DECIMAL = /^\d+(\.\d+)?$/;

const textRule = mustBe("FieldNotText", "text");
const EMPTY = rule("FieldEmpty", "must not be empty.");

export const text = z.string(textRule).trim().min(1, EMPTY);

/** A name that is stored on chain and cannot be changed. */
export const name = text.regex(
  /^\P{Cc}*$/u,
  rule("FieldHasControlCharacter", "holds a line break, a tab or another control character. Remove it."),
);

export const address = z
  .string(mustBe("FieldNotAddressText", "an address in quotes"))
  .transform((value, context): Address => {
    const problem = findAddressProblem(value);
    if (!problem && value !== zeroAddress) return getAddress(value.toLowerCase());
    context.addIssue(
      problem
        ? rule(problem.code, problem.message)
        : rule("FieldIsZeroAddress", "is the zero address. Name a real one, or leave the field out."),
    );
    return z.NEVER;
  });

const positiveRule = mustBe("FieldNotPositiveInteger", "a whole number above zero");
export const positiveInteger = z.int(positiveRule).positive(positiveRule);

const amountRule = mustBe(
  "FieldNotAmount",
  'a whole number above zero, or a decimal string such as "1250.5"',
);

/** An amount of whole tokens. It stays a decimal string, since the token's decimals are known only on chain. */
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
    mustBe("FieldNotWholeNumber", "a whole number"),
  )
  .transform(BigInt);

const priceRule = mustBe(
  "FieldNotPrice",
  'a decimal string such as "0.05": in quotes, so that it is never rounded, and without a unit',
);
export const price = z.string(priceRule).regex(DECIMAL, priceRule);

/** A percentage, which is converted to basis points. */
export const percent = z
  .custom<number | string>(
    (value) => /^\d{1,3}(\.\d{1,2})?$/.test(String(value)) && Number(value) <= 100,
    mustBe("FieldNotPercent", "a percentage from 0 to 100, with at most two decimals"),
  )
  .transform((value) => Math.round(Number(value) * 100));

const timeRule = mustBe(
  "FieldNotTime",
  'a time with an offset, such as "2027-01-05T17:00:00Z" or "2027-01-05T18:00:00+01:00"',
);

/** A time, which is converted to Unix seconds. The contract stores it in 32 bits. */
export const time = z
  .string(timeRule)
  .transform(toIsoTime)
  .pipe(z.iso.datetime({ offset: true, ...timeRule }))
  .transform((value) => Math.floor(Date.parse(value) / 1000))
  .refine(
    (seconds) => seconds > 0 && seconds < 2 ** 32,
    rule(
      "FieldTimeOutOfRange",
      'must lie between 1970 and 2106. For "at once" or "never", leave the field out.',
    ),
  );

export const uri = z
  .string(textRule)
  .regex(
    /^[a-z][a-z0-9+.-]*:\S/i,
    rule("FieldNotUri", 'must be a full URI, such as "ipfs://…" or "https://…".'),
  );

export const webUrl = z.url({
  protocol: /^https?$/,
  ...mustBe("FieldNotWebUrl", "a URL that starts with https:// or http://"),
});

export const chain = z.union(
  [
    text,
    positiveInteger,
    z.strictObject({
      id: positiveInteger,
      name: text,
      /** The symbol of the chain's coin. By default "ETH". */
      coin: text.optional(),
      /** A public RPC: it is published with the site. */
      rpcUrl: webUrl.optional(),
      explorerUrl: webUrl.optional(),
    }),
  ],
  {
    error: rule(
      "FieldNotChain",
      'must be a name such as "base", an id, or { id, name, coin, rpcUrl, explorerUrl }.',
    ),
  },
);

export const flag = z.boolean(mustBe("FieldNotBoolean", "true or false"));

export const column = z
  .union([text, positiveInteger], mustBe("FieldNotColumn", "a column's name or number"))
  .transform(String);

export function oneOf<const T extends [string, ...string[]]>(
  ...values: T
): z.ZodEnum<{ [K in T[number]]: K }> {
  return z.enum(
    values,
    mustBe("FieldNotOneOf", values.map((value) => `"${value}"`).join(" or "), { choices: values }),
  );
}

/** Accepts one value or a list of them, and always returns a list. */
export function oneOrMore<T extends z.ZodType>(item: T): z.ZodType<z.output<T>[], z.input<T> | z.input<T>[]> {
  return z.preprocess(
    (value) => (Array.isArray(value) ? value : [value]),
    z.array(item).min(1, EMPTY),
  ) as never;
}
