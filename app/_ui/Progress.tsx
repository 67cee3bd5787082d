import type { ReactNode } from "react";
import type { StageStatus } from "../../sdk/stages/liveStages.ts";

const BADGES: Record<StageStatus, string> = {
  open: "Open",
  upcoming: "Upcoming",
  paused: "Paused",
  soldOut: "Sold out",
  ended: "Ended",
  closed: "Closed",
};

export function StatusBadge({ status }: { status: StageStatus }): ReactNode {
  return <span className={`badge ${status}`}>{BADGES[status]}</span>;
}

export function Meter({ label, value, of }: { label: string; value: bigint; of: bigint }): ReactNode {
  return <progress aria-label={label} max={1000} value={of ? Number((value * 1000n) / of) : 1000} />;
}
