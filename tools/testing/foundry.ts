import { forgeCommand } from "../run.ts";
import type { Results, Stage } from "./types.ts";

type TestResult = { status: string; reason: string | null; counterexample: unknown; decoded_logs: string[] };
/** By "path:contract", and then by the test's signature. */
type Report = Record<string, { test_results: Record<string, TestResult> }>;

/** The contracts' tests, with drops in one form. A target is a file, or `file:testName`. */
export function foundryStage(form: string): Stage {
  return {
    title: `Contracts, ${form} form`,
    id: `contracts-${form}`,
    owns: (target) => target.includes(".sol"),
    command({ targets }) {
      const parts = targets.map((target) => target.split(/(?<=\.sol):/));
      const files = parts.map(([file]) => file);
      const tests = parts.map(([, name]) => (name ? `^${name}\\(` : "."));
      const filter = ["--match-path", `{${files.join()}}`, "--match-test", tests.join("|")];
      return forgeCommand(["test", "--json", ...(targets.length ? filter : [])], { COLDMINT_FORM: form });
    },
    reportsOnStdout: true,
    readReport,
  };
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
