import { plural } from "../text.ts";
import type { Vesting } from "./types.ts";
import { describeTime } from "./words.ts";

const ALL = 10_000n;

/** How much of a quota has vested at a time, claimed or not, rounded down as the contract does. */
export function vestedAt(
  { start, end, cliff, atStart, steps }: Vesting,
  quota: bigint,
  time: number,
): bigint {
  if (time >= end) return quota;
  if (time < start) return 0n;
  const periods = BigInt(steps || end - start);
  const passed = time < cliff ? 0n : (BigInt(Math.floor(time) - start) * periods) / BigInt(end - start);
  return (quota * (BigInt(atStart) * periods + (ALL - BigInt(atStart)) * passed)) / (ALL * periods);
}

/** Returns the first second at which more than `amount` of the quota has vested. */
export function whenMoreVests(vesting: Vesting, quota: bigint, amount: bigint): number {
  let [early, late] = [vesting.start, vesting.end];
  while (early < late) {
    const middle = Math.floor((early + late) / 2);
    if (vestedAt(vesting, quota, middle) > amount) late = middle;
    else early = middle + 1;
  }
  return early;
}

/** The first few times before the end at which a part unlocks at once, with all that has vested by then, rounded down. */
export function firstUnlocks(vesting: Vesting, count: number): { time: number; percent: number }[] {
  const { start, end, cliff, atStart, steps } = vesting;
  const times = new Set([...(atStart ? [start] : []), ...(cliff > start ? [cliff] : [])]);
  // A quota this large grows with every step, however many there are.
  const quota = 10n ** 18n;
  let time = Math.max(start, cliff);
  while (steps && times.size < count && time < end) {
    time = whenMoreVests(vesting, quota, vestedAt(vesting, quota, time));
    times.add(time);
  }
  return [...times]
    .filter((time) => time < end)
    .map((time) => ({ time, percent: Number(vestedAt(vesting, ALL, time)) / 100 }));
}

/** "10% on Jan 5, the rest in 12 equal steps until Dec 5, none of it before Mar 5" */
export function describeVesting(
  { start, end, cliff, atStart, steps }: Vesting,
  when: (time: number) => string = describeTime,
): string {
  const pace = steps ? `in ${plural(steps, "equal step")}` : "evenly";
  const growth = atStart
    ? `${atStart / 100}% on ${when(start)}, and the rest ${pace}`
    : `${pace} from ${when(start)}`;
  const wait = cliff ? `, with a cliff on ${when(cliff)}` : "";
  return `${growth} until ${when(end)}${wait}`;
}
