import { MAX_UINT256, toBaseUnits } from "../../amounts.ts";
import { quote } from "../../text.ts";
import type { DecimalMark } from "./types.ts";

export type AmountColumn = { role: "quota" | "price"; decimals: number };

/** `mark` is the decimal mark that this cell shows its file to use. */
export type AmountCell = { value: bigint; mark?: DecimalMark } | { fault: string };

const GROUPED = {
  ".": /^(\d*|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3}|[1-9]\d{0,2}(?:[\s'’_]\d{3})+)(?:\.(\d*))?$/,
  ",": /^(\d*|[1-9]\d{0,2}(?:\.\d{3})+|[1-9]\d{0,2}(?:[\s'’_]\d{3})+)(?:,(\d*))?$/,
};

export function resemblesAmount(cell: string): boolean {
  return /^[-+−(x]?[.,]?\d[\d.,\s'’_]*(e[-+]?\d+|x|eth|(nft|mint|spot|token)s?)?\)?$|^unlimited$/i.test(cell);
}

/** Whether the cell means two things, as "1,250" does: its file's other amounts must settle it. */
export function isAmbiguous(cell: string): boolean {
  return /^\+?[1-9]\d{0,2}[.,]\d{3}$/.test(cell);
}

/** Reads an amount exactly, with either decimal mark unless one is given. */
export function readAmount(cell: string, column: AmountColumn, givenMark?: DecimalMark): AmountCell {
  const { role, decimals } = column;
  const named = `the ${role} ${quote(cell)}`;
  if (role === "quota" && /^unlimited$/i.test(cell)) return { value: MAX_UINT256 };
  if (role === "price" && /^free$/i.test(cell)) return { value: 0n };

  const text = cell.replace(/^\+/, "");
  for (const mark of givenMark ? [givenMark] : ([".", ","] as const)) {
    const [, whole = "", fraction = ""] = GROUPED[mark].exec(text) ?? [];
    if (!whole && !fraction) continue;
    const value = toBaseUnits(whole.replace(/\D/g, ""), fraction, decimals);
    if (value === undefined) return { fault: `${named} ${tooPrecise(column)}` };
    if (value > MAX_UINT256) return { fault: `${named} is too large for a contract to hold. Lower it.` };
    return { value, mark: /[.,]/.test(text) ? mark : undefined };
  }

  if (/^[\d.,]+e[-+]?\d+$/i.test(text)) {
    return {
      fault: `${named} has an exponent: a spreadsheet has probably dropped digits. Format the column as text, and enter the full number again.`,
    };
  }
  if (/^[-−(]\s*[\d.,]/.test(text)) return { fault: `${named} is negative. Write zero or more.` };
  return { fault: `${named} is not a number. Write digits only, without a unit.` };
}

/**
 * The decimal mark for an ambiguous cell in a file whose other amounts say nothing, if its kind of file settles it.
 * A spreadsheet writes semicolons between cells exactly where it writes decimal commas.
 */
export function markByCustom(
  cell: string,
  { role, decimals }: AmountColumn,
  usual: DecimalMark,
): DecimalMark | undefined {
  const isSettled = cell.includes(usual)
    ? decimals > 0 || !cell.endsWith("000")
    : role === "quota" && (decimals === 0 || usual === ".");
  return isSettled ? usual : undefined;
}

function tooPrecise({ role, decimals }: AmountColumn): string {
  const flag = role === "quota" ? "--decimals" : "--price-decimals";
  return decimals
    ? `has more than ${decimals} decimals. Round it, or check ${flag}.`
    : `is not a whole number. Round it or, for a token with decimals, pass ${flag}.`;
}
