import { expect, test } from "vitest";
import { runStage } from "./runStage.ts";
import { describeRun } from "./summary.ts";

/** A runner that runs this script, and reports on its standard output. */
function run(script: string) {
  const stage = {
    title: "Example",
    id: "example",
    command: () => ({ program: process.execPath, args: ["-e", script] }),
    reportsOnStdout: true,
    readReport: (report) => report,
  };
  return runStage(stage, { isLong: false, targets: [] });
}
const reporting = (results) => `console.log(${JSON.stringify(JSON.stringify(results))});`;

test("a run ends with its totals, or else with what failed and how to run that again", async () => {
  const passing = await run(reporting({ passed: 3, failures: [] }));
  expect(describeRun([passing, passing], false)).toBe("Tests: 6 passed, 0 failed");

  const failures = [{ name: "it adds", message: "1 is not 2", target: "sum.test.ts:7" }];
  const failing = await run(`${reporting({ passed: 3, failures })} process.exitCode = 1`);
  expect(describeRun([passing, failing], true)).toMatch(
    /^Tests: 6 passed, 1 failed\n.*it adds\n +1 is not 2\n.*npm test -- long sum.test.ts:7$/s,
  );
});

test.each([
  ["crashes", 'throw new Error("No compiler")', "No compiler"],
  ["fails outside any test", `${reporting({ passed: 3, failures: [] })} process.exitCode = 1`, "exit code 1"],
  ["runs no test", reporting({ passed: 0, failures: [] }), "No test was run"],
])("a runner that %s has not passed", async (_, script, words) => {
  expect(describeRun([await run(script)], false)).toMatch(
    new RegExp(`1 failed.*${words}.*npm test -- example$`, "s"),
  );
});
