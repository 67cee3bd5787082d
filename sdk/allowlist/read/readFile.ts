import type { Reporter } from "../../reporter.ts";
import { plural, quote } from "../../text.ts";
import type { Keccak } from "../tree.ts";
import { type AmountCell, type AmountColumn, isAmbiguous, markByCustom, readAmount } from "./amountCells.ts";
import { cleanCell, readAddress } from "./cells.ts";
import { namesBaseUnits } from "./columnNames.ts";
import { type Columns, describeColumn, filledWidth, findColumns } from "./findColumns.ts";
import type { Intake } from "./Intake.ts";
import { openTable } from "./sources.ts";
import type { DecimalMark, ListSource, ReadOptions, Row, Table } from "./types.ts";

const SAMPLE_ROWS = 500;
const REMEMBERED_AMOUNTS = 1000;
const NATIVE_CURRENCY = /^(0x)?e{40}$|^(eth|native)$/i;
const DEFAULT_CURRENCY = /^(0x0{40})?$/;

/** Reads one file's rows into the intake. */
export async function readFile(
  source: ListSource,
  intake: Intake,
  keccak: Keccak,
  options: ReadOptions,
  reporter: Reporter,
): Promise<void> {
  const table = await openTable(source, options, (bytes) =>
    reporter.progress(`Reading ${source.name}`, bytes, source.bytes.length),
  );
  const sample: Row[] = [];
  let reader: RowReader | undefined;

  function start(): RowReader {
    const columns = findColumns(source.name, sample, table.header, options);
    describe(source.name, columns, sample, reporter);
    intake.startFile(source, columns.quota !== undefined || columns.price !== undefined);
    const started = new RowReader(table, columns, intake, keccak, options);
    for (const row of sample.slice(0, columns.rowsAbove)) {
      // A title's open quote can swallow entries.
      if (row.fault && row.cells.join("").includes("\n")) started.read(row);
    }
    for (const row of sample.slice(columns.rowsAbove)) started.read(row);
    return started;
  }

  table.forEachRow((row) => {
    row.cells = row.cells.map(cleanCell);
    if (!row.cells.some(Boolean)) return;
    if (reader) reader.read(row);
    else if (sample.push(row) === SAMPLE_ROWS) reader = start();
  });
  if (sample.length) (reader ?? start()).finish();
  else reporter.warn(`${source.name} is empty.`);
}

function describe(file: string, columns: Columns, sample: Row[], reporter: Reporter): void {
  const { header, rowsAbove, unusedNumbers } = columns;
  const used = (["address", "quota", "price"] as const).flatMap((role) => {
    const column = columns[role];
    if (column === undefined) return [];
    return `${role} from ${column === "all" ? "every cell" : describeColumn(header, column)}`;
  });
  const titles = sample.slice(0, header.length ? Math.max(0, rowsAbove - 1) : rowsAbove);
  const skipped = titles[0]
    ? `; skipped ${plural(titles.length, "title row")}, from ${quote(titles[0].cells.filter(Boolean).join(" "))}`
    : "";
  reporter.note(`${file}: ${used.join(", ")}${skipped}.`);
  for (const column of unusedNumbers) {
    reporter.warn(
      `${file}: ${describeColumn(header, column)} holds numbers and was not used. If it is the quota, pass --quota-column ${column + 1}.`,
    );
  }
}

/** Turns the rows of one file into entries. */
class RowReader {
  private readonly marksSeen = new Set<DecimalMark>();
  /** Rows with an amount such as "1,250", which wait until the whole file has shown its decimal mark. */
  private readonly undecided: Row[] = [];
  private readonly amounts: Record<"quota" | "price", AmountColumn & { known: Map<string, AmountCell> }>;

  constructor(
    private readonly table: Table,
    private readonly columns: Columns,
    private readonly intake: Intake,
    private readonly keccak: Keccak,
    private readonly options: ReadOptions,
  ) {
    const decimalsOf = (column: number | undefined, decimals: number): number =>
      namesBaseUnits(columns.header[column ?? -1] ?? "") ? 0 : decimals;
    this.amounts = {
      quota: { role: "quota", decimals: decimalsOf(columns.quota, options.decimals), known: new Map() },
      price: { role: "price", decimals: decimalsOf(columns.price, options.priceDecimals), known: new Map() },
    };
  }

  read(row: Row, isFileRead = false): void {
    const { columns, intake, options } = this;
    const { line, cells } = row;
    if (row.fault) {
      intake.reject(line, cells[0] ?? "", row.fault);
      return;
    }
    if (columns.address === "all") {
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
    const fault = this.faultOf(cells);
    if (fault) {
      intake.reject(line, address, fault);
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
    intake.reject(line, address, faults.join(" Also, "));
  }

  finish(): void {
    for (const row of this.undecided) this.read(row, true);
  }

  private accept(line: number, cell: string, quota: bigint, price: bigint, cells: string[] = []): void {
    const address = readAddress(cell, this.keccak);
    if ("fault" in address) {
      this.intake.reject(line, cell, address.fault);
      return;
    }
    if (cells[this.columns.quota ?? -1] === "" || cells.length <= (this.columns.quota ?? -1))
      this.intake.remark("emptyQuota", line);
    if (cells[this.columns.price ?? -1] === "" || cells.length <= (this.columns.price ?? -1))
      this.intake.remark("emptyPrice", line);
    if (cells.length > 1 && cells.some((other) => other.includes("\n") && /0x[0-9a-f]{40}/i.test(other)))
      this.intake.remark("wrappedAddress", line);
    if ("digits" in address) this.intake.add(line, address.digits, quota, price);
    else this.intake.addName(line, address.ensName, quota, price);
  }

  private faultOf(cells: string[]): string | undefined {
    const { width, currency } = this.columns;
    if (cells.length > width && filledWidth(cells) > width) {
      return `this row has ${filledWidth(cells)} cells, and the list has ${plural(width, "column")}. Put quotes around a value that holds a separator, such as "1,000".`;
    }
    const named = cells[currency ?? -1] ?? "";
    const expected = this.options.currency;
    const isExpected = expected
      ? named.toLowerCase() === expected.toLowerCase()
      : NATIVE_CURRENCY.test(named);
    if (DEFAULT_CURRENCY.test(named) || isExpected) return undefined;
    return `this row is priced in ${quote(named)}, and the stage in ${expected ?? "the chain's own coin"}. A drop has one currency: change the row, or --currency.`;
  }

  /** Undefined while the amount has to wait for the rest of the file. */
  private amountOf(
    { line, cells }: Row,
    role: "quota" | "price",
    isFileRead: boolean,
  ): AmountCell | undefined {
    const column = this.amounts[role];
    const at = this.columns[role];
    const cell = at === undefined ? "" : (cells[at] ?? "");
    const known = column.known.get(cell);
    if (known) return known;

    const { decimalMark } = this.options;
    if (!decimalMark && isAmbiguous(cell)) return isFileRead ? this.settle(line, cell, column) : undefined;
    const amount = cell ? readAmount(cell, column, decimalMark) : { value: this.options[role] };
    if ("mark" in amount && amount.mark) this.marksSeen.add(amount.mark);
    if (column.known.size < REMEMBERED_AMOUNTS) column.known.set(cell, amount);
    return amount;
  }

  private settle(line: number, cell: string, column: AmountColumn): AmountCell {
    const [seen] = this.marksSeen;
    const mark =
      this.marksSeen.size > 1 ? undefined : (seen ?? markByCustom(cell, column, this.table.usualDecimalMark));
    if (!mark) {
      const readings = `${cell.replace(/\D/g, "")} or ${Number(cell.replace(",", "."))}`;
      return {
        fault: `the ${column.role} ${quote(cell)} could mean ${readings}. Say which with --decimal-mark . or --decimal-mark ,`,
      };
    }
    if (!seen && cell.includes(","))
      this.intake.remark(mark === "." ? "thousandsComma" : "decimalComma", line);
    if (!seen && cell.includes(".") && mark === ",") this.intake.remark("thousandsPoint", line);
    return readAmount(cell, column, mark);
  }
}
