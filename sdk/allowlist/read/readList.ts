import { ColdmintError } from "../../errors.ts";
import type { Reporter } from "../../reporter.ts";
import type { Entries } from "../EntryTable.ts";
import { loadKeccak } from "../tree.ts";
import { addNamedRows } from "./ensNames.ts";
import { Intake } from "./Intake.ts";
import { mergeRepeats } from "./mergeRepeats.ts";
import { readFile } from "./readFile.ts";
import { ListError, type ListProblem, type ListSource, type ReadOptions } from "./types.ts";

export type ReadList = Entries & {
  /** The rows that `skipInvalid` left out. */
  rejected: ListProblem[];
  /** The entries' rows in the order in which the files name them. */
  inFileOrder(): Uint32Array;
};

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

  const { rows, conflicts } = mergeRepeats(intake, options.duplicates);
  const problems = intake.problems();
  // Skipping a repeated address would shut out someone who is rightly on the list.
  if (conflicts || intake.hasHiddenRows) throw new ListError(problems, "Mend these rows and try again.");
  if (problems.length && !(options.skipInvalid && rows.length)) {
    throw new ListError(
      problems,
      `Mend these rows${rows.length ? ", or leave them out with --skip-invalid" : ""}.`,
    );
  }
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
    inFileOrder: () => rows.slice().sort((a, b) => intake.placeOf(a) - intake.placeOf(b) || a - b),
  };
}
