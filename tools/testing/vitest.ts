import { relative } from "node:path";
import { packageCommand } from "../run.ts";
import type { Failure, Results, Stage } from "./types.ts";

type TestResult = {
  fullName: string;
  status: string;
  failureMessages: string[];
  location?: { line: number };
};
type FileResult = { name: string; status: string; message: string; assertionResults: TestResult[] };

export const vitestStage: Stage = {
  title: "Library, command and services",
  id: "vitest",
  owns: (target) => !/\.sol|\.spec\b/.test(target),
  command: ({ isLong, targets }, reportFile) =>
    packageCommand(
      "vitest",
      "vitest",
      ["run", "--reporter=default", "--reporter=json", `--outputFile=${reportFile}`, ...targets],
      { COLDMINT_LONG: isLong ? "1" : "" },
    ),
  readReport: (report: { numPassedTests: number; testResults: FileResult[] }): Results => ({
    passed: report.numPassedTests,
    failures: report.testResults.flatMap(failuresIn),
  }),
};

function failuresIn({ name, status, message, assertionResults }: FileResult): Failure[] {
  const file = relative(".", name).replaceAll("\\", "/");
  const failed = assertionResults.filter((test) => test.status === "failed");
  // The file did not load, or one of its hooks threw.
  if (status === "failed" && !failed.length) return [{ name: file, message, target: file }];
  return failed.map(({ fullName, failureMessages, location }) => ({
    name: `${file} › ${fullName}`,
    message: failureMessages.join("\n"),
    target: location ? `${file}:${location.line}` : file,
  }));
}
