import type { Problem } from "../../errors.ts";
import { quote } from "../../text.ts";
import { option } from "../../wording.ts";
import {
  type AmountCell,
  type AmountColumn,
  conventionalMark,
  isAmbiguous,
  isHexAmount,
  readAmount,
  withoutUnit,
} from "./amountCells.ts";
import { isSameName, namesAPercentage, namesAWeight, namesBaseUnits, namesNoAmount } from "./columnNames.ts";
import type { Columns } from "./findColumns.ts";
import type { RowCollector } from "./RowCollector.ts";
import type { DecimalMark, NameOption, ReadOptions, Row, Table } from "./types.ts";
import { expandExponent, splitSign } from "./weightCells.ts";

const MAX_CACHED_AMOUNTS = 1000;
const WEIGHT_MISSING: Problem = {
  message: "the weight is missing. Add it, or write 0 to leave the address out.",
  code: "RowWeightMissing",
};

/** thirdweb writes "unlimited" where a row has no price of its own. */
export function isDefault(cell: string, role: "quota" | "price"): boolean {
  return !cell || (role === "price" && cell === "unlimited");
}

/** Reads the quotas and prices of one file, and learns its decimal mark from them. */
export class AmountReader {
  private readonly marksSeen = new Set<DecimalMark>();
  private readonly amounts: Record<"quota" | "price", AmountColumn & { known: Map<string, AmountCell> }>;
  private readonly isThirdweb: boolean;
  /** The default quota cannot stand in for a part of a whole: next to 0.6 and 0.4, a weight of 1 would take half. */
  private readonly needsWeight: boolean;
  private readonly nameOption: NameOption;

  constructor(
    private readonly table: Table,
    private readonly columns: Columns,
    private readonly collector: RowCollector,
    private readonly options: ReadOptions,
  ) {
    const isInBaseUnits = (column = -1): boolean =>
      namesBaseUnits(columns.header[column] ?? "") || !!table.isInBaseUnits;
    const { quotaUnit: unit, nameOption = option, hasFixedDecimals } = options;
    this.nameOption = nameOption;
    const quotaInWei = unit ? unit.toLowerCase() === "wei" : isInBaseUnits(columns.quota);
    this.amounts = {
      quota: {
        role: "quota",
        decimals: quotaInWei ? 0 : options.decimals,
        extraDecimals: options.extraDecimals,
        unit,
        isWeight: options.asWeights,
        nameOption,
        hasFixedDecimals,
        known: new Map(),
      },
      price: {
        role: "price",
        decimals: isInBaseUnits(columns.price) ? 0 : options.priceDecimals,
        nameOption,
        hasFixedDecimals,
        known: new Map(),
      },
    };
    const quotaName = columns.header[columns.quota ?? -1] ?? "";
    this.isThirdweb = isSameName(quotaName, "maxClaimable");
    this.needsWeight = !!options.asWeights && !options.quotaColumn && namesAWeight(quotaName);
    if (!options.asWeights) return;
    collector.hasPercentColumn ||= namesAPercentage(quotaName);
    if (!options.quotaColumn && namesNoAmount(quotaName)) collector.rereadings.add("weightColumn");
  }

  /** Returns undefined if the amount is ambiguous, and has to wait until the whole file has been read. */
  read({ line, cells }: Row, role: "quota" | "price", isFileRead: boolean): AmountCell | undefined {
    const column = this.amounts[role];
    const at = this.columns[role];
    const written = at === undefined ? "" : withoutUnit(cells[at] ?? "", column);
    const cell = role === "quota" && this.options.asWeights ? this.plainWeight(line, written) : written;
    if (role === "quota" && this.needsWeight && !cell) return { fault: WEIGHT_MISSING };
    if (role === "quota" && this.isThirdweb && /^0+(\.0+)?$/.test(cell)) {
      this.collector.warn("ListThirdwebZero", line);
      this.collector.rereadings.add("thirdweb");
      return { value: this.options.quota };
    }
    const known = column.known.get(cell);
    if (known) return known;

    const { decimalMark } = this.options;
    if (!decimalMark && isAmbiguous(cell))
      return isFileRead ? this.readAmbiguous(line, cell, column) : undefined;
    const amount = isDefault(cell, role)
      ? { value: this.options[role] }
      : readAmount(cell, column, decimalMark);
    if (isHexAmount(cell)) this.collector.rereadings.add("hex");
    if ("mark" in amount && amount.mark) this.marksSeen.add(amount.mark);
    if (column.known.size < MAX_CACHED_AMOUNTS) column.known.set(cell, amount);
    return amount;
  }

  /** Returns a weight without its sign or exponent. */
  private plainWeight(line: number, cell: string): string {
    const { collector } = this;
    const { number, sign } = splitSign(cell);
    collector.weightSigns.note(cell, sign, () => collector.describeLine(line));
    const expanded = expandExponent(number);
    if (sign || expanded) collector.rereadings.add("weightCell");
    // A spreadsheet shows a number of twelve digits or more with an exponent, and saves only the digits that it shows.
    if (expanded && /^\d{12}/.test(expanded)) collector.warn("ListRoundedWeight", line);
    return expanded ?? number;
  }

  private readAmbiguous(line: number, cell: string, column: AmountColumn): AmountCell {
    const [seen] = this.marksSeen;
    const mark =
      this.marksSeen.size > 1
        ? undefined
        : (seen ?? conventionalMark(cell, column, this.table.usualDecimalMark));
    // Lists that several people typed mix their decimal marks, and a price of 1.250 is hardly ever meant as 1250.
    if (!mark || (column.role === "price" && column.decimals > 0 && !cell.includes(mark))) {
      const readings = [cell.replace(/\D/g, ""), String(Number(cell.replace(",", ".")))];
      const choices = `${this.nameOption("decimalMark", ".")} or ${this.nameOption("decimalMark", ",")}`;
      return {
        fault: {
          message: `the ${column.role} ${quote(cell)} could mean ${readings.join(" or ")}. Say which with ${choices}`,
          code: "RowAmountAmbiguous",
          values: { role: column.role, cell, readings },
          option: "decimalMark",
        },
      };
    }
    if (!seen && cell.includes(","))
      this.collector.warn(mark === "." ? "ListThousandsComma" : "ListDecimalComma", line);
    if (!seen && cell.includes(".") && mark === ",") this.collector.warn("ListThousandsPoint", line);
    return readAmount(cell, column, mark);
  }
}
