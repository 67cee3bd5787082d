import { toDecimal } from "../amounts.ts";
import type { Units } from "../drop/words.ts";
import type { FieldWriters } from "../stages/types.ts";

export function fieldWriters({ standard, token, currency }: Units): FieldWriters {
  return {
    standard,
    tokens: (amount) => (amount ? numberIfExact(toDecimal(amount, token.decimals)) : undefined),
    price: (amount) => (amount ? toDecimal(amount, currency.decimals) : undefined),
    time: (seconds) => (seconds ? new Date(seconds * 1000).toISOString().replace(".000", "") : undefined),
  };
}

/** A config takes a small whole number without quotes. Any other number must be a string, so that it is never rounded. */
export function numberIfExact(value: bigint | string): number | string {
  return /^\d{1,15}$/.test(String(value)) ? Number(value) : String(value);
}
