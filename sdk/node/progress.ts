import type { Problem } from "../errors.ts";
import type { Reporter } from "../reporter.ts";

/** A report from long work. A "step" comes before each transaction. */
export type Progress =
  | { type: "note"; message: string }
  | ({ type: "warning" } & Problem)
  | { type: "step"; message: string; details: string[] }
  | { type: "progress"; message: string; done: number; total: number };

export type WorkOptions = {
  onProgress?(progress: Progress): void;
  /** Ends the work with its reason at the next safe point: nothing is left half-written, and no transaction half-sent. */
  signal?: AbortSignal;
};

export function reporterFor({ onProgress, signal }: WorkOptions): Required<Reporter> {
  signal?.throwIfAborted();
  function atSafePoint(progress: Progress): void {
    onProgress?.(progress);
    signal?.throwIfAborted();
  }
  return {
    note: (message) => onProgress?.({ type: "note", message }),
    warn: (problem) => onProgress?.({ ...problem, type: "warning" }),
    step: (message, details) => atSafePoint({ type: "step", message, details }),
    progress: (message, done, total) => atSafePoint({ type: "progress", message, done, total }),
  };
}
