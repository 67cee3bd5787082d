import type { Problem } from "./errors.ts";

/** How the library reports progress and warnings, since it never prints. */
export type Reporter = {
  note(message: string): void;
  warn(problem: Problem): void;
  /** What the next transaction or signature is for. */
  step?(description: string, details: string[]): void;
  progress(task: string, done: number, total: number): void;
};

export const silent: Reporter = { note() {}, warn() {}, progress() {} };
