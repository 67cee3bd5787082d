import { forgeCommand } from "../run.ts";
import type { Results, Selection, Stage } from "./types.ts";

type TestResult = { status: string; reason: string | null; counterexample: unknown; decoded_logs: string[] };
/** By "path:contract", and then by the test's signature. */
type Report = Record<string, { test_results: Record<string, TestResult> }>;

/** The invariants take most of the contracts' time. In the form that few drops use, they count as long tests. */
export const FORM_WITH_LONG_TESTS = "standalone";

/** The contracts' tests, with drops in one form. A target is a file, or `file:testName`. */
export function foundryStage(form: string): Stage {
  return {
    title: `Contracts, ${form} form`,
    id: `contracts-${form}`,
    owns: (target) => target.includes(".sol"),
    command: (selection) =>
      forgeCommand(["test", "--json", ...filterFor(form, selection)], { COLDMINT_FORM: form }),
    reportsOnStdout: true,
    readReport,
  };
}

function filterFor(form: string, { isLong, targets }: Selection): string[] {
  if (!targets.length)
    return form === FORM_WITH_LONG_TESTS ? [isLong ? "--match-test" : "--no-match-test", "^invariant"] : [];
  const parts = targets.map((target) => target.split(/(?<=\.sol):/));
  const tests = parts.map(([, name]) => (name ? `^${name}\\b` : "."));
  return ["--match-path", `{${parts.map(([file]) => file).join()}}`, "--match-test", tests.join("|")];
}

function readReport(report: Report): Results {
  const tests = Object.entries(report).flatMap(([suite, { test_results }]) =>
    Object.entries(test_results).map(([signature, result]) => ({ suite, signature, ...result })),
  );
  const failures = tests
    .filter(({ status }) => status === "Failure")
    .map(({ suite, signature, reason, counterexample, decoded_logs }) => {
      const [file, name] = [suite.split(":")[0], signature.split("(")[0]];
      const lines = [reason, ...decoded_logs, counterexample && `Input: ${JSON.stringify(counterexample)}`];
      return {
        name: `${suite} ${name}`,
        message: lines.filter(Boolean).join("\n") || "An assertion failed.",
        target: name === "setUp" ? `${file}` : `${file}:${name}`,
      };
    });
  return { passed: tests.filter(({ status }) => status === "Success").length, failures };
}
