import { ColdmintError } from "../../errors.ts";
import type { Reporter } from "../../reporter.ts";
import { formatCount, plural } from "../../text.ts";
import { option } from "../../wording.ts";
import type { Entries } from "../EntryTable.ts";
import { loadKeccak } from "../tree.ts";
import { HAS_ADDRESS } from "./cells.ts";
import { addNamedRows } from "./ensNames.ts";
import { mergeRepeats } from "./mergeRepeats.ts";
import { RowCollector } from "./RowCollector.ts";
import { readFile } from "./readFile.ts";
import type { Rereading } from "./rereadings.ts";
import { ListError, type ListProblem, type ListSource, type ReadOptions } from "./types.ts";

export type ReadList = Entries & {
  /** The rows that `skipInvalid` left out. */
  rejected: ListProblem[];
  /** The reasons why an earlier release may have read these files differently. */
  rereadings: Rereading[];
  /** Whether the amounts are weights that were written as percentages. */
  hasPercentages?: boolean;
  /** Returns the entries' rows in the order in which they appear in the files. */
  inFileOrder(): Uint32Array;
};

/** Fewer bad rows than this may always be skipped, since the user can review them one by one. */
const MANY = 20;

/** Reads list files into one entry per address, or throws a `ListError` with every bad row. */
export async function readList(
  sources: ListSource[],
  options: ReadOptions,
  reporter: Reporter,
): Promise<ReadList> {
  const keccak = await loadKeccak();
  const collector = new RowCollector();
  for (const source of sources) {
    await readFile(source, collector, keccak, options, reporter);
    await addNamedRows(source, collector, options, reporter);
  }

  collector.tokens.requireOneToken(options);
  const scheduleWarning = collector.schedules.check(options);
  if (scheduleWarning) reporter.warn(scheduleWarning);
  const { rows, conflicts } = mergeRepeats(collector, options);
  const problems = collector.problems();
  // Skipping a repeated address would exclude someone who belongs on the list.
  if (conflicts || collector.hasHiddenRows)
    throw new ListError(problems, "Fix these rows and try again.", { code: "ListRowsConflict" });
  if (problems.length) requireSkippable(problems, rows.length, options);
  for (const warning of collector.warnings(options)) reporter.warn(warning);
  if (!rows.length) {
    const files = sources.map(({ name }) => name);
    throw new ColdmintError(
      `${files.join(", ")} has no entries. Add at least one address with a quota above zero.`,
      { code: "ListHasNoEntries", values: { files } },
    );
  }
  return {
    table: collector.table,
    rows,
    rejected: problems,
    rereadings: [...collector.rereadings],
    hasPercentages: collector.hasPercentColumn || collector.weightSigns.sign === "%",
    inFileOrder: () => rows.slice().sort((a, b) => collector.placeOf(a) - collector.placeOf(b) || a - b),
  };
}

/** If most rows with an address are bad, the file's format was probably misread, and skipping them would lose the list. */
function requireSkippable(
  problems: ListProblem[],
  entries: number,
  { skipInvalid, nameOption = option }: ReadOptions,
): void {
  const lost = problems.filter(({ value }) => HAS_ADDRESS.test(value)).length;
  if (!entries) throw new ListError(problems, "Fix these rows.", { code: "ListRowsInvalid" });
  if (lost >= MANY && lost > entries)
    throw new ListError(
      problems,
      `Fix these rows. They cannot be skipped: that would keep ${plural(entries, "entry", "entries")}, and lose ${formatCount(lost)}.`,
      { code: "ListMostRowsInvalid", values: { entries, lost } },
    );
  if (!skipInvalid)
    throw new ListError(
      problems,
      `Fix these rows, or leave them out with ${nameOption("skipInvalid")}, which keeps ${plural(entries, "entry", "entries")}.`,
      { code: "ListRowsSkippable", values: { entries }, option: "skipInvalid" },
    );
}
