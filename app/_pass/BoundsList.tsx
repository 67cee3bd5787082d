import type { ReactNode } from "react";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { boundsOf, describeBounds } from "../../sdk/pass/bounds.ts";
import type { PassTerms } from "../../sdk/pass/types.ts";

export function BoundsList({ chain }: { chain: readonly PassTerms[] }): ReactNode {
  const lines = new Set(describeBounds(useLoadedDrop(), boundsOf(chain)));
  return (
    <ul className="bounds">
      {[...lines].map((line) => (
        <li key={line}>{line}</li>
      ))}
    </ul>
  );
}
