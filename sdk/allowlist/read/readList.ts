import { ColdmintError } from "../../errors.ts";
import type { Reporter } from "../../reporter.ts";
import { formatCount, plural } from "../../text.ts";
import type { Entries } from "../EntryTable.ts";
import { loadKeccak } from "../tree.ts";
import { HAS_ADDRESS } from "./cells.ts";
import { addNamedRows } from "./ensNames.ts";
import { Intake } from "./RowCollector.ts";
import { mergeRepeats } from "./mergeRepeats.ts";
import { readFile } from "./readFile.ts";
import { REREADINGS } from "./rereadings.ts";
import { ListError, type ListProblem, type ListSource, type ReadOptions } from "./types.ts";

export type ReadList = Entries & {
  /** The rows that `skipInvalid` left out. */
  rejected: ListProblem[];
  /** Why an earlier reader may have made another list of these files. */
  rereadings: string[];
  /** The entries' rows in the order in which the files name them. */
  inFileOrder(): Uint32Array;
};

/** Fewer bad rows than this can be looked at one by one. */
const MANY = 20;

/** Reads list files into one entry per address, or refuses with every bad row. */
export async function readList(
  sources: ListSource[],
  options: ReadOptions,
  reporter: Reporter,
): Promise<ReadList> {
  const keccak = await loadKeccak();
  const intake = new Intake();
  for (const source of sources) {
    await readFile(source, intake, keccak, options, reporter);
    await addNamedRows(source, intake, options, reporter);
  }

  intake.tokens.requireOneToken();
  const { rows, conflicts } = mergeRepeats(intake, options.duplicates ?? intake.impliedRule());
  const problems = intake.problems();
  // Skipping a repeated address would shut out someone who is rightly on the list.
  if (conflicts || intake.hasHiddenRows) throw new ListError(problems, "Mend these rows and try again.");
  if (problems.length) requireSkippable(problems, rows.length, options);
  for (const warning of intake.warnings()) reporter.warn(warning);
  if (!rows.length) {
    throw new ColdmintError(
      `${sources.map(({ name }) => name).join(", ")} has no entries. Add at least one address with a quota above zero.`,
    );
  }
  return {
    table: intake.table,
    rows,
    rejected: problems,
    rereadings: [...intake.rereadings].map((kind) => REREADINGS[kind]),
    inFileOrder: () => rows.slice().sort((a, b) => intake.placeOf(a) - intake.placeOf(b) || a - b),
  };
}

/** Where most rows with an address are bad, it is the file's form that was not understood, and skipping would lose the list. */
function requireSkippable(problems: ListProblem[], entries: number, { skipInvalid }: ReadOptions): void {
  const lost = problems.filter(({ value }) => HAS_ADDRESS.test(value)).length;
  if (!entries) throw new ListError(problems, "Mend these rows.");
  if (lost >= MANY && lost > entries)
    throw new ListError(
      problems,
      `Mend these rows. They cannot be skipped: that would keep ${plural(entries, "entry", "entries")}, and lose ${formatCount(lost)}.`,
    );
  if (!skipInvalid)
    throw new ListError(
      problems,
      `Mend these rows, or leave them out with --skip-invalid, which keeps ${plural(entries, "entry", "entries")}.`,
    );
}
