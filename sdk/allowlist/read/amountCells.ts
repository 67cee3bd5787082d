import { MAX_UINT256, toBaseUnits } from "../../amounts.ts";
import { quote } from "../../text.ts";
import { isErrorValue } from "./cells.ts";
import { MAX_MEANINGFUL } from "./limits.ts";
import type { DecimalMark } from "./types.ts";

export type AmountColumn = {
  role: "quota" | "price";
  decimals: number;
  extraDecimals?: number;
  unit?: string;
};

/** `mark` is the decimal mark that this cell shows its file to use. */
export type AmountCell = { value: bigint; mark?: DecimalMark } | { fault: string };

const GROUPED = {
  ".": /^(\d*|[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3}|[1-9]\d{0,2}(?:[\s'’_]\d{3})+)(?:\.(\d*))?$/,
  ",": /^(\d*|[1-9]\d{0,2}(?:\.\d{3})+|[1-9]\d{0,2}(?:[\s'’_]\d{3})+)(?:,(\d*))?$/,
};

const WITH_UNIT = /^([\d.,\s'’_]*\d) ?(\$?\p{L}[\p{L}\d.]{0,15})$/u;

export function resemblesAmount(cell: string): boolean {
  if (cell.length > MAX_MEANINGFUL) return false;
  return /^[-+−(x]?[.,]?\d[\d.,\s'’_]*(e[-+]?\d+|x|eth|(nft|mint|spot|token)s?)?\)?$|^unlimited$/i.test(cell);
}

/** Whether a cell is hex, and too small to be an address or a hash. */
export function isHexAmount(cell: string): boolean {
  return cell.length !== 42 && /^0x(0{0,64}[0-9a-f]{1,28}|f{64})$/i.test(cell);
}

/** Wider than `resemblesAmount`, and so to be asked of a whole column: "3 cats" passes too. */
export function mayBeAmount(cell: string): boolean {
  if (cell.length > MAX_MEANINGFUL) return false;
  const hasUnit =
    /^[\d.,'’_]*\d( \$?\p{L}[\p{L}\d.]{0,15}|\$?[A-Z]{2,10}|[kKM%])$|^(\$|[€£Ξ]|\$?[A-Z]{2,10} ) ?\d[\d.,]*$/u.test(
      cell,
    );
  return resemblesAmount(cell) || isHexAmount(cell) || isErrorValue(cell) || hasUnit;
}

/** A cell without the unit that its column is known to be in. */
export function withoutUnit(cell: string, { unit }: AmountColumn): string {
  const [, number, named] = (unit && cell.length <= MAX_MEANINGFUL && WITH_UNIT.exec(cell)) || [];
  const plain = (text = ""): string => text.toLowerCase().replace(/^\$|s$/g, "");
  return number && plain(named) === plain(unit) ? number : cell;
}

/** Whether the cell means two things, as "1,250" does: its file's other amounts must settle it. */
export function isAmbiguous(cell: string): boolean {
  return /^\+?[1-9]\d{0,2}[.,]\d{3}$/.test(cell);
}

/** Reads an amount exactly, with either decimal mark unless one is given. */
export function readAmount(cell: string, column: AmountColumn, givenMark?: DecimalMark): AmountCell {
  const { role, decimals, extraDecimals = 0 } = column;
  const named = `the ${role} ${quote(cell)}`;
  if (role === "quota" && /^unlimited$/i.test(cell)) return { value: MAX_UINT256 };
  if (role === "price" && /^free$/i.test(cell)) return { value: 0n };

  // Programs write hex, and they count in base units.
  if (isHexAmount(cell)) return { value: scaled(BigInt(cell.toLowerCase()), extraDecimals) };
  if (isErrorValue(cell))
    return { fault: `${named} is a spreadsheet's error. Mend its formula, or type the ${role}.` };
  if (cell.length > MAX_MEANINGFUL)
    return { fault: `${named} is too long to be a number. Check the column.` };

  const text = cell.replace(/^\+/, "");
  for (const mark of givenMark ? [givenMark] : ([".", ","] as const)) {
    const [, whole = "", fraction = ""] = GROUPED[mark].exec(text) ?? [];
    if (!whole && !fraction) continue;
    const value = toBaseUnits(whole.replace(/\D/g, ""), fraction, decimals + extraDecimals);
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
  const unit = role === "quota" && WITH_UNIT.exec(text)?.[2];
  const mend =
    unit && !/^(k|m|b|bn|mm|gwei|x[0-9a-f]+)$/i.test(unit)
      ? `If ${quote(unit)} is what the drop hands out, pass --quota-unit ${unit.replace("$", "")}.`
      : "Write digits only, without a unit.";
  return { fault: `${named} is not a number. ${mend}` };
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

/** The largest amount stands for "unlimited", and so stays as it is. */
function scaled(value: bigint, digits: number): bigint {
  return value === MAX_UINT256 ? value : value * 10n ** BigInt(digits);
}

/** That advice, for a reader who has no such flag. */
export const DECIMALS_ADVICE =
  / or, for a token with decimals, pass --[a-z-]+|, or check --(price-)?decimals/g;

function tooPrecise({ role, decimals, extraDecimals }: AmountColumn): string {
  if (extraDecimals) return `has more than ${decimals + extraDecimals} decimals. Round it.`;
  const flag = role === "quota" ? "--decimals" : "--price-decimals";
  return decimals
    ? `has more than ${decimals} decimals. Round it, or check ${flag}.`
    : `is not a whole number. Round it or, for a token with decimals, pass ${flag}.`;
}
