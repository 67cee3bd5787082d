import type { JSONReport, JSONReportSpec, JSONReportSuite } from "@playwright/test/reporter";
import { packageCommand } from "../run.ts";
import type { Results, Stage } from "./types.ts";

export const playwrightStage: Stage = {
  title: "Browser",
  id: "playwright",
  owns: (target) => /\.spec\b/.test(target),
  command: ({ isLong, targets }, reportFile) =>
    packageCommand("@playwright/test", "playwright", ["test", "--reporter=list,json", ...targets], {
      COLDMINT_LONG: isLong ? "1" : "",
      PLAYWRIGHT_JSON_OUTPUT_FILE: reportFile,
    }),
  readReport,
};

function readReport({ stats, suites }: JSONReport): Results {
  const failures = suites
    .flatMap(specsIn)
    .filter(({ ok }) => !ok)
    .map(({ title, file, line, tests }) => ({
      name: `e2e/${file} › ${title}`,
      message: tests
        .flatMap(({ results }) => results.flatMap(({ errors }) => errors.map(({ message }) => message)))
        .join("\n"),
      target: `e2e/${file}:${line}`,
    }));
  return { passed: stats.expected, failures };
}

function specsIn({ specs, suites = [] }: JSONReportSuite): JSONReportSpec[] {
  return [...specs, ...suites.flatMap(specsIn)];
}
