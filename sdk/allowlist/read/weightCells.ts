// A weight only matters in proportion to the others, so it may be written in ways that a quota may not.
import { ColdmintError } from "../../errors.ts";
import { quote } from "../../text.ts";
import { mayBeAmount } from "./amountCells.ts";
import { shortCell } from "./cells.ts";
import { MAX_MEANINGFUL } from "./limits.ts";

const WITH_SIGN = /^(?:([$€£¥Ξ])\s?(.+)|(.+?)\s?([%$€£¥Ξ]))$/;
const WITH_EXPONENT = /^([-+]?)(\d*)(?:([.,])(\d*))?e([-+]?\d{1,3})$/i;

/** Splits "60%" or "$1,200" into its number and its sign, which is empty if it has none. */
export function splitSign(cell: string): { number: string; sign: string } {
  const [, before, ...rest] = (cell.length <= MAX_MEANINGFUL && WITH_SIGN.exec(cell)) || [];
  return { number: rest[0] ?? rest[1] ?? cell, sign: before ?? rest[2] ?? "" };
}

/** Writes "1.2e-05" as "0.000012", without rounding. Returns undefined if the cell has no exponent. */
export function expandExponent(cell: string): string | undefined {
  const [, sign, whole = "", mark = ".", fraction = "", exponent] = WITH_EXPONENT.exec(cell) ?? [];
  if (!whole && !fraction) return undefined;
  const point = whole.length + Number(exponent);
  const digits = "0".repeat(Math.max(0, -point)) + (whole + fraction).padEnd(point, "0");
  const at = Math.max(0, point);
  const [before, after] = [digits.slice(0, at) || "0", digits.slice(at)];
  // With four decimals or more, the mark cannot be taken for a thousands separator.
  return `${sign}${before}${after && mark + after.padEnd(4, "0")}`;
}

/** Like `mayBeAmount`, this is for judging a column. It includes forms that are then refused, such as "1/3" and "<0.1%". */
export function mayBeWeight(cell: string): boolean {
  return mayBeAmount(splitSign(cell).number.replace(/^[<>~≈] ?/, "")) || /^\d{1,9} ?\/ ?\d{1,9}$/.test(cell);
}

/** Checks that all weights have the same sign. Next to "60%", "0.3" may be 30% or 0.3%. */
export class WeightSigns {
  private first?: { sign: string; cell: string; place: string };

  get sign(): string | undefined {
    return this.first?.sign;
  }

  note(cell: string, sign: string, place: () => string): void {
    // Zero is the same in every unit, and a cell without digits is reported as a bad row.
    if (this.first?.sign === sign || !/[1-9]/.test(cell) || !mayBeWeight(cell)) return;
    const { first } = this;
    this.first ??= { sign, cell, place: place() };
    if (first)
      throw new ColdmintError(
        `The weights ${quote(first.cell)} (${first.place}) and ${quote(cell)} (${place()}) may be in different units. Write all weights in one unit, with the same sign or none.`,
        {
          code: "ShareWeightsMixUnits",
          values: { cells: [first.cell, cell].map(shortCell), places: [first.place, place()] },
        },
      );
  }
}
