import type { StageSettings, Vesting } from "../../drop/types.ts";
import { describeTime } from "../../drop/words.ts";
import type { Problem } from "../../errors.ts";
import { plural, quote } from "../../text.ts";

const DAY = 86_400;
/** A cold wallet is not opened every week, and a locked stage's end can never be moved. */
const MIN_DAYS_TO_CLAIM = 30;

/** Warnings about a vesting that is allowed, but probably not what was meant. */
export function* findVestingWarnings({ name, end, locked, vesting }: StageSettings): Generator<Problem> {
  if (!vesting) return;
  const daysLeft = Math.floor((end - vesting.end) / DAY);
  if (locked && end && daysLeft < MIN_DAYS_TO_CLAIM)
    yield {
      code: "LittleTimeAfterVesting",
      field: "end",
      values: { stage: name, end, vestingEnd: vesting.end },
      message: `The last tokens of ${quote(name)} vest on ${describeTime(vesting.end)}, which leaves ${daysLeft ? plural(daysLeft, "day") : "less than a day"} to claim them. A locked stage cannot be extended, so set its end at least ${MIN_DAYS_TO_CLAIM} days after vesting.end before you lock it.`,
    };
  if (vesting.steps > 1 && vesting.steps === wholeMonthsIn(vesting)) {
    const days = Number(((vesting.end - vesting.start) / vesting.steps / DAY).toFixed(2));
    yield {
      code: "VestingStepsAreNotMonths",
      field: "vesting.steps",
      values: { stage: name, steps: vesting.steps, days },
      message: `The ${vesting.steps} steps of ${quote(name)} are not calendar months. Each is ${days} days long, so a step can fall a few days before or after a month's date, and a cliff on that date can hold one step less than you expect. Check the dates of the unlocks in the plan.`,
    };
  }
}

/** The number of calendar months from start to end, if both are on the same day of the month in UTC. */
function wholeMonthsIn({ start, end }: Vesting): number | undefined {
  const [from, to] = [new Date(start * 1000), new Date(end * 1000)];
  if (from.getUTCDate() !== to.getUTCDate()) return undefined;
  return (to.getUTCFullYear() - from.getUTCFullYear()) * 12 + to.getUTCMonth() - from.getUTCMonth();
}
