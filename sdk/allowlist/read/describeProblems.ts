import type { Problem } from "../../errors.ts";
import { formatCount } from "../../text.ts";

/** Where something is wrong, and why. Line 0 stands for the whole file. */
type Finding = { file: string; line: number; reason: string };

/** A row that cannot be used. `value` is its address cell, and `code` and `values` are its `reason` as data. */
export type ListProblem = Finding & { value: string } & Pick<Problem, "code" | "values" | "option">;

/** Up to this many rows with the same cause are listed one by one. */
const MAX_NAMED = 20;
const EXAMPLES = 3;
const MAX_CAUSES = 50;
/** A list can have millions of bad rows, which an error should not carry twice. */
const MAX_IN_VALUES = 100;

/** Returns the first bad rows in the form that an error's or a warning's `values.problems` has. */
export function toProblems(rows: readonly ListProblem[]): Problem[] {
  return rows.slice(0, MAX_IN_VALUES).map(({ file, line, reason, code, values, option }) => ({
    message: `${file}${line ? `:${line}` : ""}: ${reason}`,
    code,
    values: { ...values, file, line },
    option,
  }));
}

/** Returns a message's lines for bad rows, in file order. Many rows with the same cause become a count and a few examples. */
export function describeProblems(problems: readonly Finding[]): string[] {
  const groups = new Map<string, number[]>();
  for (const [at, { file, line, reason }] of problems.entries()) {
    const cause = `${line ? file : ""} ${causeOf(reason)}`;
    const group = groups.get(cause) ?? [];
    groups.set(cause, group);
    group.push(at);
  }
  const lineOf = (at: number): string => {
    const { file, line, reason } = problems[at] as Finding;
    return `${file}${line ? `:${line}` : ""}: ${reason}`;
  };

  const shown = [...groups.values()].slice(0, MAX_CAUSES);
  const few = shown.filter(({ length }) => length <= MAX_NAMED).flat();
  const many = shown.filter(({ length }) => length > MAX_NAMED);
  const unshown = problems.length - shown.reduce((count, { length }) => count + length, 0);
  return [
    ...many.flatMap((group) => [
      `${formatCount(group.length)} ${problems[group[0] as number]?.line ? "rows" : "files"} have one cause, such as:`,
      ...group.slice(0, EXAMPLES).map((at) => `  ${lineOf(at)}`),
    ]),
    ...few.sort((a, b) => a - b).map(lineOf),
    ...(unshown ? [`… and ${formatCount(unshown)} more.`] : []),
  ];
}

/** Strips the values that differ from row to row, so that reasons can be grouped. */
function causeOf(reason: string): string {
  return reason.replace(/ is also at .*?\. (?=[A-Z])/, " ").replace(/".*"|0x\w+|\d[\d,.]*/g, "");
}
