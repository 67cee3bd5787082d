import type { ReactNode } from "react";
import { boundsOf, describeBounds } from "../../sdk/pass/bounds.ts";
import type { PassTerms } from "../../sdk/pass/types.ts";
import { useDrop } from "../_site/DropProvider.tsx";

export function BoundsList({ chain }: { chain: readonly PassTerms[] }): ReactNode {
  const lines = new Set(describeBounds(useDrop(), boundsOf(chain)));
  return <ul className="bounds">{[...lines].map((line) => <li key={line}>{line}</li>)}</ul>;
}
