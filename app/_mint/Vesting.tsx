import type { ReactNode } from "react";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { formatAmount, leftOf, shorten } from "../../sdk/amounts.ts";
import type { Eligibility, Vesting } from "../../sdk/drop/types.ts";
import { describeVesting, vestedAt } from "../../sdk/drop/vesting.ts";
import { Curve } from "../_ui/Curve.tsx";

const SCALE = 10_000;
/** More steps than this look like a slope. */
const MAX_STEPS_DRAWN = 120;

/** Shows how every quota in a stage vests. */
export function VestingSchedule({ vesting }: { vesting: Vesting }): ReactNode {
  const { start, end, cliff, atStart, steps } = vesting;
  const heightAt = (time: number): number => Number(vestedAt(vesting, BigInt(SCALE), time)) / SCALE;
  const drawn = steps > MAX_STEPS_DRAWN ? 0 : steps;
  const stepTimes = Array.from(
    { length: drawn },
    (_, at) => start + Math.ceil(((at + 1) * (end - start)) / steps),
  );
  const corners = [cliff, ...stepTimes, end].filter((time) => time > start).sort((a, b) => a - b);
  return (
    <>
      <p className="schedule">Vests {describeVesting(vesting)}.</p>
      <Curve
        label="The vesting schedule"
        points={[
          [start, heightAt(start)],
          ...corners.flatMap((time) => [
            [time, heightAt(time - 1)] as const,
            [time, heightAt(time)] as const,
          ]),
        ]}
        now={useLoadedDrop().time}
        ends={[`${atStart / 100}%`, "100%"]}
      />
    </>
  );
}

/** Splits a vault's quota into what is claimed, what is claimable and what has yet to vest. */
export function VestingParts({ row: { quota, claimed, vested = quota } }: { row: Eligibility }): ReactNode {
  const { decimals } = useLoadedDrop().token;
  const claimable = leftOf(vested, claimed);
  const parts = [
    ["claimed", "Claimed", claimed],
    ["claimable", "Claimable", claimable],
    ["to-come", "Still to come", leftOf(quota, claimed + claimable)],
  ] as const;
  return (
    <div className="parts">
      <div aria-hidden="true">
        {parts.map(([kind, , amount]) => (
          <span key={kind} className={kind} style={{ flexGrow: Number((amount * BigInt(SCALE)) / quota) }} />
        ))}
      </div>
      <dl>
        {parts.map(([kind, name, amount]) => (
          <div key={kind}>
            <dt className={kind}>{name}</dt>
            <dd>{shorten(formatAmount(amount, decimals))}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
