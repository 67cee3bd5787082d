// Reports the bad rows that `skipInvalid` left out of a list.

import type { Problem } from "../../errors.ts";
import type { Storage } from "../../storage/types.ts";
import { csvLine, plural, printableLines } from "../../text.ts";
import { describeProblems, type ListProblem, toProblems } from "./describeProblems.ts";

const HEADER = ["file", "line", "value", "reason"];

export function rejectedRowsWarning(rejected: readonly ListProblem[]): Problem {
  return {
    message: printableLines([
      `Left out ${plural(rejected.length, "bad row")}:`,
      ...describeProblems(rejected),
    ]),
    isMultiline: true,
    code: "ListRowsSkipped",
    values: { count: rejected.length, problems: toProblems(rejected) },
  };
}

export function writeRejectedRows(
  storage: Storage,
  file: string,
  rejected: readonly ListProblem[],
): Promise<void> {
  const rows = rejected.map(({ file, line, value, reason }) => [file, line, value, reason]);
  return storage.write(file, [HEADER, ...rows].map(csvLine));
}

/** Whether a file is one that `writeRejectedRows` wrote. */
export async function holdsRejectedRows(storage: Storage, file: string): Promise<boolean> {
  const header = csvLine(HEADER);
  // The header must be the very first bytes. After a byte-order mark, the file was saved by the user, and is theirs.
  const start = await storage.read(file, { start: 0, length: header.length });
  return new TextDecoder().decode(start) === header;
}
