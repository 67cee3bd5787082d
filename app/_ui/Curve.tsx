import type { ReactNode } from "react";
import { describeTime } from "../../sdk/drop/words.ts";

type Props = {
  /** What the picture shows, for those who cannot see it. */
  label: string;
  /** In order of time. A height runs from 0 to 1. */
  points: readonly (readonly [time: number, height: number])[];
  now: number;
  /** What the first and the last point stand for. */
  ends: readonly [first: string, last: string];
};

/** A chart of a value over time, filled in up to the present. */
export function Curve({ label, points, now, ends }: Props): ReactNode {
  const [start = 0, end = 1] = [points[0]?.[0], points.at(-1)?.[0]];
  const x = (time: number): number => Math.min(100, Math.max(0, ((time - start) / (end - start)) * 100));
  const line = points.map(([time, height]) => `${x(time)},${100 - height * 100}`).join(" ");
  const area = `0,100 ${line} 100,100`;
  return (
    <figure className="curve">
      <svg role="img" aria-label={label} viewBox="0 0 100 100" preserveAspectRatio="none">
        <polygon points={area} />
        <svg aria-hidden="true" width={x(now)} height="100">
          <polygon className="past" points={area} />
        </svg>
        <polyline points={line} />
        {now > start && now < end && <line x1={x(now)} x2={x(now)} y2="100" />}
      </svg>
      <figcaption>
        {[start, end].map((time, at) => (
          <span key={time}>
            <strong>{ends[at]}</strong> {describeTime(time)}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}
