import { setTimeout as sleep } from "node:timers/promises";

/** Runs `work` one at a time, with a gap between. Callers share the next run, so each gets a result that is newer than its call. */
export function inTurns(gapMs: number, work: () => Promise<void>): () => Promise<void> {
  let rest: Promise<unknown> = Promise.resolve();
  let next: Promise<void> | undefined;
  return () => {
    if (next) return next;
    const turn = rest.then(() => {
      next = undefined;
      return work();
    });
    rest = turn.catch(() => {}).then(() => sleep(gapMs, undefined, { ref: false }));
    next = turn;
    return turn;
  };
}
