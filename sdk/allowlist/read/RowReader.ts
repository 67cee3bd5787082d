import { ColdmintError, type Problem } from "../../errors.ts";
import { plural, quote } from "../../text.ts";
import { option } from "../../wording.ts";
import type { Keccak } from "../tree.ts";
import { AmountReader, isDefault } from "./AmountReader.ts";
import { mayBeAmount } from "./amountCells.ts";
import { filledWidth, HAS_ADDRESS, isErrorValue, readAddress, shortCell } from "./cells.ts";
import { namesALabel } from "./columnNames.ts";
import type { Columns } from "./findColumns.ts";
import type { RowCollector } from "./RowCollector.ts";
import { isChosenAnew } from "./rereadings.ts";
import { doubtfulQuota } from "./sample.ts";
import { isOfToken } from "./TokenColumns.ts";
import type { NameOption, ReadOptions, Row, Table } from "./types.ts";
import { mayBeWeight } from "./weightCells.ts";

const NATIVE_CURRENCY = /^(0x)?e{40}$|^(eth|native)$/i;
const DEFAULT_CURRENCY = /^(0x0{40})?$/;

/** A row is reported once, even if several of its cells are wrong. */
function combine(problems: Problem[]): Problem {
  if (problems.length === 1) return problems[0] as Problem;
  return {
    message: problems.map(({ message }) => message).join(" Also, "),
    code: "RowSeveralProblems",
    values: { problems },
  };
}

function namesTokens({ tokens, tokenId }: Columns): boolean {
  return tokens.length > 0 || !!tokenId;
}

/** Turns the rows of one file into entries. */
export class RowReader {
  /** Rows with an amount such as "1,250", which wait until the whole file has shown its decimal mark. */
  private readonly undecided: Row[] = [];
  private readonly amounts: AmountReader;
  private readonly nameOption: NameOption;

  constructor(
    private readonly file: string,
    private readonly table: Table,
    private readonly columns: Columns,
    private readonly collector: RowCollector,
    private readonly keccak: Keccak,
    private readonly options: ReadOptions,
  ) {
    const { nameOption = option } = options;
    this.nameOption = nameOption;
    this.amounts = new AmountReader(table, columns, collector, options);
    if (isChosenAnew(columns, options)) collector.rereadings.add("column");
    if (options.onlyToken && options.onlyToken !== "all" && !namesTokens(columns))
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
    const { asWeights } = options;
    const unused = columns.unseen.find((column) =>
      (asWeights ? mayBeWeight : mayBeAmount)(cells[column] ?? ""),
    );
    if (unused !== undefined)
      throw doubtfulQuota(
        { file: this.file, header: columns.header, nameOption: this.nameOption, asWeights },
        [unused],
      );
    const fault = this.faultOf(cells);
    if (fault) {
      collector.reject(line, address, fault);
      return;
    }

    const quota = this.amounts.read(row, "quota", isFileRead);
    const price = this.amounts.read(row, "price", isFileRead);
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
    const { columns, collector } = this;
    const { onlyToken } = this.options;
    if (!namesTokens(columns) || onlyToken?.toLowerCase() === "all") return true;
    if (onlyToken && !isOfToken(columns, cells, onlyToken)) {
      collector.warn("ListOtherToken", line);
      return false;
    }
    collector.tokens.noteRow(columns, cells, () => collector.describeLine(line));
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
    const { quota: quotaAt, price: priceAt, header, schedule } = this.columns;
    if (schedule)
      this.collector.schedules.note(header, schedule, cells, () => this.collector.describeLine(line));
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
}
