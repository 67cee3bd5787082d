import type { Command } from "../run.ts";

/** A failed test. `target` is what `npm test --` takes to run it alone. */
export type Failure = { name: string; message: string; target: string };

export type Results = { passed: number; failures: Failure[] };

/** Which tests to run. Without `targets`, all that are as long or short as `isLong` says. */
export type Selection = { isLong: boolean; targets: string[] };

/** One test runner's part of `npm test`. */
export type Stage = {
  title: string;
  /** Names its log and its report in `build/tests/`. */
  id: string;
  /** Whether a file, or a test in it, is this runner's. */
  owns(target: string): boolean;
  /** How to start the runner. It writes `reportFile`, unless `reportsOnStdout` is set. */
  command(selection: Selection, reportFile: string): Command;
  reportsOnStdout?: boolean;
  // biome-ignore lint/suspicious/noExplicitAny: each runner has its own JSON
  readReport(report: any): Results;
};
