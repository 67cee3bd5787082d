import type { ReactNode } from "react";
import { explainError } from "../../react/explainError.ts";

type Tone = "plain" | "good" | "warning" | "bad";

export function Notice({ tone = "plain", children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return (
    <div className={`notice ${tone}`} role={tone === "bad" ? "alert" : "status"}>
      {children}
    </div>
  );
}

/** Shows a failed look-up, in words that cannot be mistaken for its result. */
export function Failure({
  error,
  lead,
  retry,
}: {
  error: unknown;
  lead?: string;
  retry?: () => unknown;
}): ReactNode {
  return (
    <Notice tone="bad">
      <p>
        {lead && <strong>{lead} </strong>}
        {explainError(error)}
      </p>
      {retry && (
        <button type="button" className="quiet" onClick={() => retry()}>
          Try again
        </button>
      )}
    </Notice>
  );
}

export function Loading({ children }: { children: ReactNode }): ReactNode {
  return (
    <p className="loading" role="status">
      {children}
    </p>
  );
}
