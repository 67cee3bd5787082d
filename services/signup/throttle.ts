import { setTimeout as sleep } from "node:timers/promises";

/** Runs `work` one at a time, with a gap between. Callers share the next run, so each gets a result that is newer than its call. */
export function throttle(gapMs: number, work: () => Promise<void>): () => Promise<void> {
  let ready: Promise<unknown> = Promise.resolve();
  let next: Promise<void> | undefined;
  return () => {
    if (next) return next;
    const run = ready.then(() => {
      next = undefined;
      return work();
    });
    ready = run.catch(() => {}).then(() => sleep(gapMs, undefined, { ref: false }));
    next = run;
    return run;
  };
}
