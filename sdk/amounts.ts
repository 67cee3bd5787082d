import { ColdmintError } from "./errors.ts";
import { formatCount, plural, quote } from "./text.ts";
import { describeSubject, type Subject } from "./wording.ts";

export const MAX_UINT256 = 2n ** 256n - 1n;

/** Converts `whole.fraction` to base units, or returns undefined if it would have to be rounded. */
export function toBaseUnits(whole: string, fraction: string, decimals: number): bigint | undefined {
  const digits = fraction.replace(/0+$/, "");
  return digits.length > decimals ? undefined : BigInt(`0${whole}${digits.padEnd(decimals, "0")}`);
}

/** Parses a plain decimal such as "0.01" into base units, without rounding. An error names `subject`. */
export function parseAmount(amount: string | number | bigint, decimals: number, subject: Subject): bigint {
  const text = String(amount).trim();
  const { name, ...source } = describeSubject(subject);
  const details = { ...source, values: { name, text, decimals } };
  const [, whole = "", fraction = ""] = /^(\d*)(?:\.(\d+))?$/.exec(text) ?? [];
  if (!whole && !fraction) {
    throw new ColdmintError(
      `${name} is ${quote(text)}. Write a plain number, such as ${decimals ? "0.05" : "2"}.`,
      { code: "AmountNotNumber", ...details },
    );
  }
  const value = toBaseUnits(whole, fraction, decimals);
  if (value === undefined) {
    const rule = decimals ? `has at most ${plural(decimals, "decimal")}` : "must be a whole number";
    throw new ColdmintError(`${name} is ${text}, but ${rule}. Round it.`, {
      code: "AmountTooPrecise",
      ...details,
    });
  }
  if (value > MAX_UINT256)
    throw new ColdmintError(`${name} is too large for a contract to hold.`, {
      code: "AmountOverflows",
      ...details,
    });
  return value;
}

/** Formats base units as a plain decimal, which `parseAmount` reads back. */
export function toDecimal(value: bigint, decimals: number): string {
  const digits = value.toString().padStart(decimals + 1, "0");
  const whole = digits.slice(0, digits.length - decimals);
  const fraction = digits.slice(whole.length).replace(/0+$/, "");
  return fraction ? `${whole}.${fraction}` : whole;
}

/** Formats base units for display, with thousands separators and without rounding. */
export function formatAmount(value: bigint, decimals: number): string {
  return toDecimal(value, decimals).replace(/^\d+/, (whole) => formatCount(BigInt(whole)));
}

/** Cuts the decimals of the amount that starts a text, as in "8,163.6233… PLAY". It never rounds up, or down to zero. */
export function shorten(text: string): string {
  return text.replace(/^([1-9][\d,]*\.\d{4}|0\.0*[1-9]\d{3})\d{2,}/, "$1…");
}

export function min(first: bigint, ...others: bigint[]): bigint {
  let least = first;
  for (const value of others) if (value < least) least = value;
  return least;
}

export function max(first: bigint, ...others: bigint[]): bigint {
  return -min(-first, ...others.map((value) => -value));
}

export function sum(values: readonly bigint[]): bigint {
  return values.reduce((total, value) => total + value, 0n);
}

/** What is left of a limit, which may have been lowered below what is used. */
export function leftOf(limit: bigint, used: bigint): bigint {
  return limit > used ? limit - used : 0n;
}

/** Rounds up to a number of significant digits. */
export function roundUp(amount: bigint, digits: number): bigint {
  const unit = 10n ** BigInt(Math.max(0, String(amount).length - digits));
  return ((amount + unit - 1n) / unit) * unit;
}
