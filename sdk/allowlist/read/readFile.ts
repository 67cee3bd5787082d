import type { Reporter } from "../../reporter.ts";
import { plural, quote } from "../../text.ts";
import type { Keccak } from "../tree.ts";
import { cleanCell, HAS_ADDRESS } from "./cells.ts";
import { type Columns, findColumns } from "./findColumns.ts";
import { cellTooLong, MAX_CELL_LENGTH } from "./limits.ts";
import type { RowCollector } from "./RowCollector.ts";
import { RowReader } from "./RowReader.ts";
import { describeColumn } from "./sample.ts";
import { openTable } from "./sources.ts";
import type { ListSource, ReadOptions, Row } from "./types.ts";

const SAMPLE_ROWS = 500;

/** Reads one file's rows into the collector. */
export async function readFile(
  source: ListSource,
  collector: RowCollector,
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
    const columns = findColumns(source.name, sample, table, options);
    describe(source.name, columns, sample, options, reporter);
    collector.startFile(source, columns.quota !== undefined || columns.price !== undefined, table.duplicates);
    if (table.rereading) collector.rereadings.add(table.rereading);
    if (table.warning) reporter.warn(table.warning);
    const started = new RowReader(source.name, table, columns, collector, keccak, options);
    for (const row of sample.slice(0, columns.rowsAbove)) {
      // An unclosed quote in a title can hide the entries after it.
      if (row.fault && row.cells.join("").includes("\n")) started.read(row);
      else if (HAS_ADDRESS.test(row.cells.join())) collector.warn("ListAddressInTitle", row.line);
    }
    for (const row of sample.slice(columns.rowsAbove)) started.read(row);
    return started;
  }

  table.forEachRow((row) => {
    if (!row.fault && row.cells.some((cell) => cell.length > MAX_CELL_LENGTH))
      throw cellTooLong(source.name, row.line);
    if (row.rereading) collector.rereadings.add(row.rereading);
    row.cells = cleanCells(row.cells);
    if (!row.cells.some(Boolean)) return;
    if (reader) reader.read(row);
    else if (sample.push(row) === SAMPLE_ROWS) reader = start();
  });
  if (sample.length) (reader ?? start()).finish();
  else
    reporter.warn({
      message: `${source.name} is empty.`,
      code: "ListFileEmpty",
      values: { file: source.name },
    });
}

/** This avoids `map`, which returns another kind of array once V8 has optimised it, and so deoptimises every caller. */
function cleanCells(cells: string[]): string[] {
  const cleaned = cells.slice();
  for (let at = 0; at < cells.length; at++) cleaned[at] = cleanCell(cells[at] as string);
  return cleaned;
}

function describe(
  file: string,
  columns: Columns,
  sample: Row[],
  { asWeights }: ReadOptions,
  reporter: Reporter,
): void {
  const { header, rowsAbove } = columns;
  const used = (["address", "quota", "price"] as const).flatMap((role) => {
    const column = columns[role];
    const isWeight = asWeights && role === "quota";
    if (column === undefined) return isWeight ? "the same weight for everyone" : [];
    return `${isWeight ? "weight" : role} from ${column === "all" ? "every cell" : describeColumn(header, column)}`;
  });
  const titles = sample.slice(0, header.length ? Math.max(0, rowsAbove - 1) : rowsAbove);
  const skipped = titles[0]
    ? `; skipped ${plural(titles.length, "title row")}, from ${quote(titles[0].cells.filter(Boolean).join(" "))}`
    : "";
  reporter.note(`${file}: ${used.join(", ")}${skipped}.`);
}
