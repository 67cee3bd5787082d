import type { ReactNode } from "react";
import { describeTime } from "../../sdk/drop/words.ts";
import type { Stats } from "../../sdk/published/indexerApi.ts";
import { plural } from "../../sdk/text.ts";

const MIN_BARS = 24;
const UNITS = [
  ["day", 86_400],
  ["hour", 3600],
  ["minute", 60],
  ["second", 1],
] as const;

export function Chart({ stats: { timeline, bucketSeconds } }: { stats: Stats }): ReactNode {
  const [first, last] = [timeline[0], timeline.at(-1)];
  if (!first || !last) return <p className="terms">Nobody has claimed yet.</p>;
  const bars = Math.max(MIN_BARS, (last.time - first.time) / bucketSeconds + 1);
  const most = Math.max(...timeline.map(({ claims }) => claims));
  const [unit, seconds] = UNITS.find(([, length]) => bucketSeconds % length === 0) ?? UNITS[3];
  const summary = `Each bar is ${plural(bucketSeconds / seconds, unit)}. The tallest is ${plural(most, "claim")}.`;
  return (
    <figure className="chart">
      <svg
        viewBox={`0 0 ${bars} ${most}`}
        preserveAspectRatio="none"
        role="img"
        aria-label={`Claims over time. ${summary}`}
      >
        {timeline.map(({ time, claims }) => (
          <rect
            key={time}
            x={(time - first.time) / bucketSeconds + 0.1}
            y={most - claims}
            width={0.8}
            height={claims}
          >
            <title>{`${describeTime(time)}: ${plural(claims, "claim")}`}</title>
          </rect>
        ))}
      </svg>
      <figcaption className="supply">
        <span>From {describeTime(first.time)}</span>
        <span>{summary}</span>
      </figcaption>
    </figure>
  );
}
