// Reads the cell of a trait that asked to be a number or a date.
import { GROUPED, isAmbiguous } from "../../allowlist/read/amountCells.ts";
import { MAX_MEANINGFUL } from "../../allowlist/read/limits.ts";
import type { Table } from "../../allowlist/read/types.ts";
import type { Problem } from "../../errors.ts";
import { quote } from "../../text.ts";
import { type CellFault, readDate } from "./readDate.ts";

/** OpenSea's display types. A number that has none is shown as a ranking. */
export const TRAIT_TYPES = ["number", "boost_number", "boost_percentage", "ranking", "date"] as const;
export type TraitType = (typeof TRAIT_TYPES)[number];

/** What the kind of file says about its cells. A workbook has no delimiter. */
export type SheetFormat = Pick<Table, "usualDecimalMark" | "delimiter">;

export function typedValue(
  cell: string,
  type: TraitType,
  trait: string,
  format: SheetFormat,
): number | Problem {
  const text = cell.length > MAX_MEANINGFUL ? "" : cell;
  const read = type === "date" ? readDate(text, !format.delimiter) : readNumber(text, type, format);
  if (typeof read === "number") return read;
  return {
    message: `${quote(cell)}, in the trait ${quote(trait)}, ${read.message}`,
    code: read.code,
    values: { value: cell.slice(0, MAX_MEANINGFUL), trait },
  };
}

function readNumber(
  cell: string,
  type: TraitType,
  { usualDecimalMark, delimiter }: SheetFormat,
): number | CellFault {
  const isPercentage = type === "boost_percentage";
  const sign = /^[-−]/.test(cell) ? -1 : 1;
  const unsigned = (isPercentage ? cell.replace(/\s?%$/, "") : cell).replace(/^[-−+]/, "");
  // In 1.23E+17, which has fewer decimals than its exponent, a spreadsheet has probably dropped digits.
  const [, decimals = "", exponent] = /^\d(?:\.(\d{1,14}))?e([-+]?\d\d?)$/i.exec(unsigned) ?? [];
  if (Number(exponent) <= decimals.length) return sign * Number(unsigned) || 0;
  if (isAmbiguous(unsigned) && (unsigned.includes(",") || usualDecimalMark === ","))
    return {
      message: `could have a decimal mark or a thousands separator. Write ${cell.replace(/[.,]/, "")} or ${cell.replace(/[.,](\d+)/, ".$10")}.`,
      code: "TraitsNumberAmbiguous",
    };
  const [, grouped = "", fraction = ""] = GROUPED["."].exec(unsigned) ?? GROUPED[","].exec(unsigned) ?? [];
  if (!grouped && !fraction)
    return {
      message: "is not a number. Write it in digits without a unit, or leave the cell empty.",
      code: "TraitsNumberInvalid",
    };

  const whole = grouped.replace(/\D/g, "");
  const value = Number(`${whole}.${fraction}`);
  const significant = (digits: string): string => digits.replace(/e.*|\./g, "").replace(/^0+|0+$/g, "");
  if (value > Number.MAX_SAFE_INTEGER || significant(String(value)) !== significant(whole + fraction))
    return {
      message:
        "has more digits than a marketplace can read exactly. Round it to 15 digits, or make the trait text.",
      code: "TraitsNumberTooLong",
    };
  if (isPercentage && !delimiter && value > 0 && value < 1 && !cell.endsWith("%"))
    return {
      message: `could be ${sign * Number((value * 100).toPrecision(15))}% or ${sign * value}%, since a workbook stores 10% as 0.1. Format the column as text, and type each value with its % sign.`,
      code: "TraitsPercentageAmbiguous",
    };
  return sign * value || 0;
}
