// Reads a date as Unix seconds. `Date.parse` is not used, since it guesses, and depends on the machine's time zone.
import type { Problem } from "../../errors.ts";

/** Why a cell cannot be read. `message` continues a sentence that starts with the cell. */
export type CellFault = Pick<Problem, "code" | "message">;

const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
const TIME =
  /^(.+?)(?:T|,? )(\d\d?):(\d\d)(?::(\d\d)(\.\d+)?)? ?([ap]m)? ?(Z|UTC|GMT)?(?:([+-])(\d\d)(?::?(\d\d))?)?$/i;
/** In this range, from 1973 to 2286 and as far back, a number is neither a year nor a spreadsheet's count of days. */
const UNIX_TIME = /^(-?[1-9]\d{8,9})(?:\.0+)?$|^([1-9]\d{9})\d{3}$/;

const NOT_A_DATE: CellFault = {
  message: "is not a date. Write it as 2024-03-01, or with a time as 2024-03-01T17:00:00Z.",
  code: "TraitsDateInvalid",
};

/** A day without a time starts at midnight in UTC. */
export function readDate(cell: string, isWorkbook: boolean): number | CellFault {
  const [, unixSeconds, withoutMilliseconds] = UNIX_TIME.exec(cell) ?? [];
  if (unixSeconds ?? withoutMilliseconds) return Number(unixSeconds ?? withoutMilliseconds);
  const time = TIME.exec(cell);
  if (!time) return readDay(cell);

  const [
    ,
    day = "",
    hour,
    minute,
    second = "0",
    fraction,
    half,
    zone,
    sign,
    zoneHour = "0",
    zoneMinute = "0",
  ] = time;
  const start = readDay(day);
  if (typeof start !== "number") return start;
  const isInRange = Number(hour) <= (half ? 12 : 23) && Number(zoneHour) <= 14;
  if (!isInRange || [minute, second, zoneMinute].some((part) => Number(part) > 59)) return NOT_A_DATE;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const seconds = start + hours * 3600 + Number(minute) * 60 + Number(second);
  if (sign) return seconds - Number(`${sign}1`) * (Number(zoneHour) * 3600 + Number(zoneMinute) * 60);
  // A workbook's own times have no zone. Its reader ends them in ".000Z" all the same.
  const hasZone = zone && !(isWorkbook && fraction);
  // Programs write a day without a time as its midnight.
  if (hasZone || seconds === start) return seconds;
  const iso = new Date(seconds * 1000).toISOString().slice(0, 19);
  return {
    message: `has no time zone. Write ${iso}Z for UTC, or put an offset such as +01:00 in place of the Z.`,
    code: "TraitsTimeHasNoZone",
  };
}

function readDay(text: string): number | CellFault {
  const parts = text
    .toLowerCase()
    .replace(/(?<=\d)(st|nd|rd|th)\b/, "")
    .split(/[-/., ]+/);
  const [first = "", second = "", third = ""] = parts;
  if (parts.length !== 3) return NOT_A_DATE;
  if (/^\d{4}$/.test(first)) return startOfDay(first, second, third) ?? NOT_A_DATE;
  const [dayFirst, monthFirst] = [startOfDay(third, second, first), startOfDay(third, first, second)];
  if (dayFirst === undefined || monthFirst === undefined || dayFirst === monthFirst)
    return dayFirst ?? monthFirst ?? NOT_A_DATE;
  const [one, other] = [dayFirst, monthFirst].map((day) => new Date(day * 1000).toISOString().slice(0, 10));
  return {
    message: `could have its day or its month first. Write ${one} or ${other}.`,
    code: "TraitsDateAmbiguous",
  };
}

/** Returns undefined if there is no such day. The month is a number, or at least three letters of its English name. */
function startOfDay(year: string, month: string, day: string): number | undefined {
  const monthIndex = /^\d\d?$/.test(month)
    ? Number(month) - 1
    : MONTHS.findIndex((name) => month.length >= 3 && name.startsWith(month));
  if (!/^[1-9]\d{3}$/.test(year) || !/^\d\d?$/.test(day)) return undefined;
  const date = new Date(Date.UTC(Number(year), monthIndex, Number(day)));
  return date.getUTCMonth() === monthIndex ? date.getTime() / 1000 : undefined;
}
