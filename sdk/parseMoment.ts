import { ColdmintError } from "./errors.ts";
import { quote } from "./text.ts";
import { describeSubject, type Subject } from "./wording.ts";

const SECONDS = { s: 1, m: 60, h: 3600, d: 86_400, w: 604_800 };

const WITH_OFFSET =
  /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)? ?(?:Z|UTC|GMT|(?:UTC|GMT)?([+-]\d\d)(?::?(\d\d))?)$/;

/**
 * Rewrites a time in the one form of ISO 8601 that every parser accepts. Spreadsheets, databases and `date` write a
 * space for the "T", and an offset such as "+0100", "+01" or "UTC". Any other text is returned as it is.
 */
export function toIsoTime(text: string): string {
  const [, day, time, seconds = ":00", hours, minutes = "00"] = WITH_OFFSET.exec(text) ?? [];
  return day ? `${day}T${time}${seconds}${hours ? `${hours}:${minutes}` : "Z"}` : text;
}

/** Parses a span from now, such as "7d", or a time with an offset. Returns Unix seconds. */
export function parseMoment(text: string, now: number, subject: Subject): number {
  const [, count, unit] = /^(\d{1,6})([smhdw])$/.exec(text) ?? [];
  if (unit) return now + Number(count) * SECONDS[unit as keyof typeof SECONDS];
  const time = toIsoTime(text);
  const [, day] = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:\d\d)$/.exec(time) ?? [];
  // `Date.parse` accepts the 30th of February as a day in March, so the day is checked separately.
  if (day && Date.parse(time) > 0 && new Date(day).toISOString().startsWith(day))
    return Math.floor(Date.parse(time) / 1000);
  const { name, ...source } = describeSubject(subject);
  throw new ColdmintError(
    `${name} is ${quote(text)}. Write a span such as 30m, 12h or 7d, or a time such as 2027-01-05T17:00:00Z.`,
    { code: "NotSpanOrTime", values: { name, text }, ...source },
  );
}
