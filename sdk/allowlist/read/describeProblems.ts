import { formatCount } from "../../text.ts";

/** A row that cannot be used or, at line 0, a whole file. */
export type ListProblem = { file: string; line: number; value: string; reason: string };

/** Up to this many rows with one cause are each named. */
const MAX_NAMED = 20;
const EXAMPLES = 3;
const MAX_CAUSES = 50;

/** Bad rows as lines of a message, in reading order. Many with one cause become a count and a few examples. */
export function describeProblems(problems: readonly ListProblem[]): string[] {
  const groups = new Map<string, number[]>();
  for (const [at, { file, line, reason }] of problems.entries()) {
    const cause = `${line ? file : ""} ${causeOf(reason)}`;
    const group = groups.get(cause) ?? [];
    groups.set(cause, group);
    group.push(at);
  }
  const lineOf = (at: number): string => {
    const { file, line, reason } = problems[at] as ListProblem;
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

/** A reason without the values that are its row's own. */
function causeOf(reason: string): string {
  return reason.replace(/ is also at .*?\. (?=[A-Z])/, " ").replace(/".*"|0x\w+|\d[\d,.]*/g, "");
}
