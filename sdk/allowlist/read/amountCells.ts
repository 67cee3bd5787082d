import { MAX_UINT256, toBaseUnits } from "../../amounts.ts";
import type { Problem } from "../../errors.ts";
import { quote } from "../../text.ts";
import { option } from "../../wording.ts";
import { isErrorValue, shortCell } from "./cells.ts";
import { MAX_MEANINGFUL } from "./limits.ts";
import type { DecimalMark, ReadOptions } from "./types.ts";

export type AmountColumn = Pick<ReadOptions, "nameOption" | "hasFixedDecimals"> & {
  role: "quota" | "price";
  decimals: number;
  extraDecimals?: number;
  unit?: string;
  isWeight?: boolean;
};

/** `mark` is set if the cell shows which decimal mark its file uses. */
export type AmountCell = { value: bigint; mark?: DecimalMark } | { fault: Problem };

/** A number's whole part and its fraction, for each decimal mark. */
export const GROUPED = {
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

/** This is looser than `resemblesAmount` ("3 cats" passes), so it should only be used to judge a whole column. */
export function mayBeAmount(cell: string): boolean {
  if (cell.length > MAX_MEANINGFUL) return false;
  const hasUnit =
    /^[\d.,'’_]*\d( \$?\p{L}[\p{L}\d.]{0,15}|\$?[A-Z]{2,10}|[kKM%])$|^(\$|[€£Ξ]|\$?[A-Z]{2,10} ) ?\d[\d.,]*$/u.test(
      cell,
    );
  return resemblesAmount(cell) || isHexAmount(cell) || isErrorValue(cell) || hasUnit;
}

/** Removes the column's unit from a cell, such as the GLIM in "250 GLIM". */
export function withoutUnit(cell: string, { unit }: AmountColumn): string {
  const [, number, named] = (unit && cell.length <= MAX_MEANINGFUL && WITH_UNIT.exec(cell)) || [];
  const plain = (text = ""): string => text.toLowerCase().replace(/^\$|s$/g, "");
  return number && plain(named) === plain(unit) ? number : cell;
}

/** Whether the cell can be read in two ways, as "1,250" can. The file's other amounts must then decide. */
export function isAmbiguous(cell: string): boolean {
  return /^\+?[1-9]\d{0,2}[.,]\d{3}$/.test(cell);
}

/** Reads an amount exactly, with either decimal mark unless one is given. */
export function readAmount(cell: string, column: AmountColumn, givenMark?: DecimalMark): AmountCell {
  const { role, decimals, extraDecimals = 0, isWeight, nameOption = option } = column;
  const fault = (code: string, reason: string, { values, option }: Partial<Problem> = {}): AmountCell => ({
    fault: {
      message: `the ${isWeight ? "weight" : role} ${quote(cell)} ${reason}`,
      code,
      values: { role, cell: shortCell(cell), ...values },
      option,
    },
  });
  if (role === "quota" && /^unlimited$/i.test(cell)) return { value: MAX_UINT256 };
  if (role === "price" && /^free$/i.test(cell)) return { value: 0n };

  // Hex amounts are written by programs, which count in base units.
  if (isHexAmount(cell)) return { value: scaled(BigInt(cell.toLowerCase()), extraDecimals) };
  if (isErrorValue(cell))
    return fault("RowAmountFormulaError", `is a spreadsheet's error. Fix its formula, or type the ${role}.`);
  if (cell.length > MAX_MEANINGFUL)
    return fault("RowAmountTooLong", "is too long to be a number. Check the column.");

  const text = cell.replace(/^\+/, "");
  for (const mark of givenMark ? [givenMark] : ([".", ","] as const)) {
    const [, whole = "", fraction = ""] = GROUPED[mark].exec(text) ?? [];
    if (!whole && !fraction) continue;
    const value = toBaseUnits(whole.replace(/\D/g, ""), fraction, decimals + extraDecimals);
    if (value === undefined) {
      const { code, message, ...details } = tooPrecise(column);
      return fault(code, message, details);
    }
    if (value > MAX_UINT256)
      return fault("RowAmountTooLarge", "is too large for a contract to hold. Lower it.");
    return { value, mark: /[.,]/.test(text) ? mark : undefined };
  }

  if (/^[\d.,]+e[-+]?\d+$/i.test(text)) {
    return fault(
      "RowAmountHasExponent",
      "has an exponent: a spreadsheet has probably dropped digits. Format the column as text, and enter the full number again.",
    );
  }
  if (/^[-−(]\s*[\d.,]/.test(text)) return fault("RowAmountNegative", "is negative. Write zero or more.");
  const unit = role === "quota" && WITH_UNIT.exec(text)?.[2];
  if (!unit || /^(k|m|b|bn|mm|gwei|x[0-9a-f]+)$/i.test(unit))
    return fault("RowAmountNotNumber", "is not a number. Write digits only, without a unit.");
  return fault(
    "RowAmountHasUnit",
    `is not a number. If ${quote(unit)} is ${isWeight ? "the unit of every weight" : "the token that the drop distributes"}, use ${nameOption("quotaUnit", unit.replace("$", ""))}.`,
    { values: { unit }, option: "quotaUnit" },
  );
}

/**
 * Picks the decimal mark for an ambiguous cell from the kind of file, if its other amounts give no hint.
 * A spreadsheet writes semicolons between cells in the same locales in which it writes decimal commas.
 */
export function conventionalMark(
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

function tooPrecise({
  role,
  decimals,
  extraDecimals = 0,
  hasFixedDecimals,
  nameOption = option,
}: AmountColumn): Problem {
  const allowed = decimals + extraDecimals;
  const setting =
    hasFixedDecimals || extraDecimals ? undefined : role === "quota" ? "decimals" : "priceDecimals";
  if (allowed) {
    const advice = setting ? `, or check ${nameOption(setting)}` : "";
    return {
      message: `has more than ${allowed} decimals. Round it${advice}.`,
      code: "RowAmountTooPrecise",
      values: { decimals: allowed },
      option: setting,
    };
  }
  const advice = setting ? ` or, for a token with decimals, pass ${nameOption(setting)}` : "";
  return { message: `is not a whole number. Round it${advice}.`, code: "RowAmountNotWhole", option: setting };
}
