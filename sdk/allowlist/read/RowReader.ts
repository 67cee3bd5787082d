import { ColdmintError, type Problem } from "../../errors.ts";
import { plural, quote } from "../../text.ts";
import { option } from "../../wording.ts";
import type { Keccak } from "../tree.ts";
import {
  type AmountCell,
  type AmountColumn,
  conventionalMark,
  isAmbiguous,
  isHexAmount,
  mayBeAmount,
  readAmount,
  withoutUnit,
} from "./amountCells.ts";
import { filledWidth, HAS_ADDRESS, isErrorValue, readAddress, shortCell } from "./cells.ts";
import { isSameName, namesALabel, namesBaseUnits } from "./columnNames.ts";
import { doubtfulQuota } from "./findAmounts.ts";
import type { Columns } from "./findColumns.ts";
import type { RowCollector } from "./RowCollector.ts";
import { isChosenAnew } from "./rereadings.ts";
import type { DecimalMark, NameOption, ReadOptions, Row, Table } from "./types.ts";

const MAX_CACHED_AMOUNTS = 1000;
const NATIVE_CURRENCY = /^(0x)?e{40}$|^(eth|native)$/i;
const DEFAULT_CURRENCY = /^(0x0{40})?$/;

/** thirdweb writes "unlimited" where a row has no price of its own. */
function isDefault(cell: string, role: "quota" | "price"): boolean {
  return !cell || (role === "price" && cell === "unlimited");
}

/** A row is reported once, even if several of its cells are wrong. */
function combine(problems: Problem[]): Problem {
  if (problems.length === 1) return problems[0] as Problem;
  return {
    message: problems.map(({ message }) => message).join(" Also, "),
    code: "RowSeveralProblems",
    values: { problems },
  };
}

/** Turns the rows of one file into entries. */
export class RowReader {
  private readonly marksSeen = new Set<DecimalMark>();
  /** Rows with an amount such as "1,250", which wait until the whole file has shown its decimal mark. */
  private readonly undecided: Row[] = [];
  private readonly amounts: Record<"quota" | "price", AmountColumn & { known: Map<string, AmountCell> }>;

  private readonly isThirdweb: boolean;
  private readonly nameOption: NameOption;

  constructor(
    private readonly file: string,
    private readonly table: Table,
    private readonly columns: Columns,
    private readonly collector: RowCollector,
    private readonly keccak: Keccak,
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
    if (isChosenAnew(columns, options)) collector.rereadings.add("column");
    if (options.onlyToken && options.onlyToken !== "all" && !columns.tokens.length)
      throw new ColdmintError(
        `${file} has no column that names a token. Leave out ${nameOption("onlyToken")}.`,
        { code: "ListHasNoTokenColumn", values: { file }, option: "onlyToken" },
      );
  }

  read(row: Row, isFileRead = false): void {
    const { columns, collector, options } = this;
    const { line, cells } = row;
    if (row.fault) {
      collector.hasHiddenRows ||= cells.some((cell) => cell.includes("\n"));
      collector.reject(line, cells[0] ?? "", row.fault);
      return;
    }
    if (columns.address === "all") {
      if (!options.addressColumn && line > 1) collector.rereadings.add("everyCell");
      for (const cell of cells) if (cell) this.accept(line, cell, options.quota, options.price);
      return;
    }

    const address = cells[columns.address] ?? "";
    // Exports that were joined into one file repeat their header.
    if (
      address === columns.header[columns.address] &&
      cells.every((cell, at) => cell === (columns.header[at] ?? ""))
    )
      return;
    if (!this.isOfWantedToken(row)) return;
    const unused = columns.unseen.find((column) => mayBeAmount(cells[column] ?? ""));
    if (unused !== undefined)
      throw doubtfulQuota({ file: this.file, header: columns.header, nameOption: this.nameOption }, [unused]);
    const fault = this.faultOf(cells);
    if (fault) {
      collector.reject(line, address, fault);
      return;
    }

    const [quota, price] = [this.amountOf(row, "quota", isFileRead), this.amountOf(row, "price", isFileRead)];
    if (!quota || !price) {
      this.undecided.push(row);
      return;
    }
    if ("value" in quota && "value" in price) {
      this.accept(line, address, quota.value, price.value, cells);
      return;
    }
    const faults = [readAddress(address, this.keccak), quota, price].flatMap((cell) =>
      "fault" in cell ? [cell.fault] : [],
    );
    if (cells.some(isErrorValue)) collector.rereadings.add("errorCell");
    collector.reject(line, address, combine(faults));
  }

  finish(): void {
    for (const row of this.undecided) this.read(row, true);
  }

  private isOfWantedToken({ line, cells }: Row): boolean {
    const { tokens, quota, header } = this.columns;
    const wanted = this.options.onlyToken?.toLowerCase();
    if (wanted === "all" || !tokens.length) return true;
    if (wanted && !tokens.some((column) => cells[column]?.toLowerCase() === wanted)) {
      this.collector.warn("ListOtherToken", line);
      return false;
    }
    // Without amounts, the holders of several tokens make a valid list.
    for (const column of quota === undefined ? [] : tokens)
      this.collector.tokens.note(header[column] ?? "", cells[column] ?? "", () =>
        this.collector.describeLine(line),
      );
    return true;
  }

  private accept(line: number, cell: string, quota: bigint, price: bigint, cells: string[] = []): void {
    const address = readAddress(cell, this.keccak);
    if ("fault" in address) {
      this.collector.reject(line, cell, address.fault);
      return;
    }
    if ("digits" in address && (cell.length > 42 || cell[0] === "\\")) {
      this.collector.rereadings.add("prefix");
      if (!/^(eth(ereum)?:|eip155:1:|\\)/i.test(cell)) this.collector.warn("ListChainPrefix", line);
    }
    const { quota: quotaAt, price: priceAt } = this.columns;
    if (quotaAt !== undefined && !cells[quotaAt]) this.collector.warn("ListEmptyQuota", line);
    if (priceAt !== undefined && isDefault(cells[priceAt] ?? "", "price"))
      this.collector.warn("ListEmptyPrice", line);
    if (cells.length > 1 && cells.some((other) => other.includes("\n") && HAS_ADDRESS.test(other)))
      this.collector.warn("ListAddressInLongCell", line);
    if ("digits" in address) this.collector.add(line, address.digits, quota, price);
    else this.collector.addName(line, address.ensName, quota, price);
  }

  private faultOf(cells: string[]): Problem | undefined {
    const { width, currency } = this.columns;
    if (cells.length > width && filledWidth(cells) > width) {
      return {
        message: `this row has ${filledWidth(cells)} cells, and the list has ${plural(width, "column")}. Put quotes around a value that holds a separator, such as "1,000".`,
        code: "RowTooManyCells",
        values: { cells: filledWidth(cells), columns: width },
      };
    }
    const split = this.splitAmount(cells, this.columns.quota) ?? this.splitAmount(cells, this.columns.price);
    if (split)
      return {
        message: `${quote(split)} looks like one amount, cut in two at its comma. Put quotes around it or, if it is two cells, move the second column.`,
        code: "RowAmountSplit",
        values: { cell: shortCell(split) },
      };
    if (currency === undefined) return undefined;
    const named = cells[currency] ?? "";
    const expected = this.options.currency;
    const isExpected = expected
      ? named.toLowerCase() === expected.toLowerCase()
      : NATIVE_CURRENCY.test(named);
    if (DEFAULT_CURRENCY.test(named) || isExpected) return undefined;
    return {
      message: `this row is priced in ${quote(named)}, and the stage in ${expected ?? "the chain's native currency"}. A drop has one currency: change the row, or ${this.nameOption("currency")}.`,
      code: "RowOtherCurrency",
      values: { currency: shortCell(named), expected },
      option: "currency",
    };
  }

  /** Finds an unquoted 1,000 or 0,05 whose second half ended up in the next column. */
  private splitAmount(cells: string[], at: number | undefined): string | undefined {
    if (at === undefined || this.table.delimiter !== ",") return undefined;
    const rest = cells[at + 1];
    if (!rest || !/^(\d{3}(\.\d+)?|0\d+)$/.test(rest) || !/^\d+$/.test(cells[at] ?? "")) return undefined;
    const { header } = this.columns;
    const name = header[at + 1];
    const isMisplaced =
      header.length > 0 && (!name || cells.length > header.length || (rest[0] === "0" && !namesALabel(name)));
    return isMisplaced ? `${cells[at]},${rest}` : undefined;
  }

  /** Returns undefined if the amount is ambiguous, and has to wait until the whole file has been read. */
  private amountOf(
    { line, cells }: Row,
    role: "quota" | "price",
    isFileRead: boolean,
  ): AmountCell | undefined {
    const column = this.amounts[role];
    const at = this.columns[role];
    const cell = at === undefined ? "" : withoutUnit(cells[at] ?? "", column);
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
