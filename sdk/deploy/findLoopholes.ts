// The contracts accept a few combinations of terms that harm a drop. The tools refuse to put them on chain, and warn
// of those that are there already.
import type { Drop } from "../drop/types.ts";
import type { Problem } from "../errors.ts";
import type { Target } from "../project/target.ts";
import { planOf } from "../stages/plans.ts";
import type { DropTerms } from "../stages/types.ts";

/** The loopholes that a deployed drop has now. */
export function findLoopholes({ stages, shuffled, token, time }: Drop): Problem[] {
  const current = stages.filter(({ closed, end }) => !closed && (!end || end > time));
  const terms = { stages: current, shuffled, token: token.address };
  return current.flatMap((stage) => planOf(stage).findLoopholes?.(stage, terms) ?? []).map(withoutField);
}

/** The loopholes that the config would add. `drop` is missing before the first deploy. */
export function findNewLoopholes({ stages, shuffled, token }: Target, drop?: Drop): Problem[] {
  const terms: DropTerms = { stages, shuffled, token: token.address ?? drop?.address };
  const known = drop ? findLoopholes(drop) : [];
  return stages.flatMap((stage, at) => {
    const live = drop?.stages.find(({ name }) => name === stage.name);
    // A locked stage cannot be corrected any more, and one that has ended does no harm.
    if (live?.locked || (drop && stage.end && stage.end <= drop.time)) return [];
    return (planOf(stage).findLoopholes?.(stage, terms) ?? [])
      .filter(({ code }) => !known.some((old) => old.code === code && old.values?.stage === stage.name))
      .map((problem) => ({ ...problem, field: `stages[${at}].${problem.field}` }));
  });
}

/** A deployed stage may have no place in the config. */
function withoutField({ field: _, ...problem }: Problem): Problem {
  return problem;
}
