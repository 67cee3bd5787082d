// A list holds no times: a stage has one start and one vesting schedule for everyone in it.
import { ColdmintError, type Problem } from "../../errors.ts";
import { firstFew, quote } from "../../text.ts";
import { option } from "../../wording.ts";
import { resemblesAddress } from "./cells.ts";
import { words } from "./columnNames.ts";
import type { ReadOptions } from "./types.ts";

/** `isCertain` is false if the columns may also say when something else happened. */
export type ScheduleColumns = { columns: number[]; isCertain: boolean; hasAmounts: boolean };

/** This covers Sablier's templates: start, end, duration, cliffEnd, cliffDuration, unlock, months and so on. */
const SCHEDULE =
  /\b(cliff|vest|vesting|unlocks?|lockup)\b|^(start|end|duration|rate interval|months|years|steps)$/;
const MAYBE_SCHEDULE =
  /\b(starts?|begins?|ends?|duration|release|lock|tge|expiry|expires|expiration|deadline|schedule)\b|\b(claim|claimable|available|valid|locked|not) (from|at|on|after|before|until|date|time)\b/;
/** A form's export says when each person began and finished filling it in. */
const FORM_EXPORT = /^(completion time|submit date|respon(dent|se) id)\b/;

export function findSchedule(
  header: string[],
  { address, quota, price }: { address: number; quota?: number; price?: number },
): ScheduleColumns | undefined {
  const used = [address, quota, price];
  const names = header.map((name, column) => (used.includes(column) ? "" : words(name)));
  const named = (pattern: RegExp): number[] =>
    names.flatMap((name, column) => (pattern.test(name) ? column : []));
  const certain = named(SCHEDULE);
  const found = [...certain, ...(named(FORM_EXPORT).length ? [] : named(MAYBE_SCHEDULE))];
  if (!found.length) return undefined;
  const columns = [...new Set(found)].sort((a, b) => a - b);
  return { columns, isCertain: certain.length > 0, hasAmounts: quota !== undefined };
}

/** Collects the schedules that rows have, in one file or across several. */
export class Schedules {
  private readonly names = new Set<string>();
  /** The first schedule, and the first that differs from it, each with its place. */
  private readonly distinct = new Map<string, string>();
  private firstPlace?: string;
  private isCertain = false;

  note(
    header: string[],
    { columns, isCertain, hasAmounts }: ScheduleColumns,
    cells: string[],
    place: () => string,
  ): void {
    const filled = columns.filter((column) => isScheduleValue(cells[column] ?? ""));
    for (const column of filled) this.names.add(header[column] ?? "");
    if (filled.length) this.firstPlace ??= place();
    // Without their amounts, the people in a file of grants make a valid list for something else.
    if (!hasAmounts) return;
    this.isCertain ||= isCertain || filled.some((column) => mayLieAhead(cells[column] ?? ""));
    if (this.distinct.size > 1) return;
    const schedule = JSON.stringify(
      filled.map((column) => [words(header[column] ?? ""), cells[column]]).sort(),
    );
    if (!this.distinct.has(schedule)) this.distinct.set(schedule, place());
  }

  /** Throws if the rows' schedules differ, since no stage could follow them. Otherwise it returns a warning, if any row has one. */
  check({ nameOption = option }: ReadOptions): Problem | undefined {
    if (!this.firstPlace) return undefined;
    const columns = [...this.names];
    const named = firstFew(columns.map(quote), columns.length, 10);
    const ignore = nameOption("ignoreSchedule", true);
    const places = [...this.distinct.values()];
    const where = places[0] === places[1] ? `two rows at ${places[0]}` : places.join(" and ");
    if (this.isCertain && places.length > 1)
      throw new ColdmintError(
        `The rows have schedules of their own in ${named}, and ${where} differ. A list holds no times, so everyone could claim as soon as the stage allows. Split the rows into one list for each schedule, and give each a stage with that start or vesting. To leave the schedules out, use ${ignore}.`,
        { code: "ListSchedulesDiffer", values: { columns, places }, option: "ignoreSchedule" },
      );
    return {
      message: `Ignored what may be a schedule in ${named}, first at ${this.firstPlace}. A list holds no times: only the stage's start, end and vesting decide when its rows can be claimed. If those are right, hide this warning with ${ignore}.`,
      code: "ListScheduleIgnored",
      values: { columns, place: this.firstPlace },
      option: "ignoreSchedule",
    };
  }
}

/** A date, a duration or a part has a digit other than zero. A vesting contract's address does not count. */
function isScheduleValue(cell: string): boolean {
  return /[1-9]/.test(cell) && !resemblesAddress(cell);
}

/** A date in this year or a later one may be a plan, rather than a note of when something happened. */
function mayLieAhead(cell: string): boolean {
  const seconds = /^(\d{10})(\d{3})?$/.exec(cell)?.[1];
  const year = seconds ? new Date(Number(seconds) * 1000).getUTCFullYear() : /\b2\d{3}\b/.exec(cell)?.[0];
  return Number(year) >= new Date().getUTCFullYear();
}
