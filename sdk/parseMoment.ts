import { ColdmintError } from "./errors.ts";
import { quote } from "./text.ts";

const SECONDS = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };

/** Spreadsheets and databases write a space between the day and the time. */
export function withT(time: string): string {
  return time.replace(/^(\d{4}-\d\d-\d\d) (?=\d)/, "$1T");
}

/** "7d" from now, or a time with an offset, in seconds. */
export function parseMoment(text: string, now: number, what: string): number {
  const [, count, unit] = /^(\d{1,6})([smhdw])$/.exec(text) ?? [];
  if (unit) return now + Number(count) * SECONDS[unit as keyof typeof SECONDS];
  const time = withT(text);
  const [, day] = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/.exec(time) ?? [];
  // The parser takes the 30th of February for a day in March.
  if (day && Date.parse(time) > 0 && new Date(day).toISOString().startsWith(day))
    return Math.floor(Date.parse(time) / 1000);
  throw new ColdmintError(
    `${what} is ${quote(text)}. Write a span such as 30m, 12h or 7d, or a time such as 2027-01-05T17:00:00Z.`,
  );
}
