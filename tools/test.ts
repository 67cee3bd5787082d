// Builds what is stale, and runs the tests.
//
//   npm test                           all but the long tests
//   npm test -- long                   the tests with "@long" in their names
//   npm test -- [long] <file>[:line]…  those files or tests. In a Solidity file, the test's name stands for the line
//   npm test -- [long] <stage>…        vitest, playwright, contracts-standalone or contracts-clone
import { buildForTests } from "./buildAll.ts";
import { FORMS } from "./forms.ts";
import { runForge } from "./run.ts";
import { FORM_WITH_LONG_TESTS, foundryStage } from "./testing/foundry.ts";
import { playwrightStage } from "./testing/playwright.ts";
import { runStage, type StageResults } from "./testing/runStage.ts";
import { describeRun, describeStage } from "./testing/summary.ts";
import { vitestStage } from "./testing/vitest.ts";

const isLong = process.argv.includes("long", 2);
const named = process.argv.slice(2).filter((word) => word !== "long");
const forms = FORMS.filter((form) => !isLong || form === FORM_WITH_LONG_TESTS);
const stages = [...forms.map(foundryStage), vitestStage, playwrightStage];
const files = named.filter((word) => !stages.some(({ id }) => id === word));
const chosen = stages.filter(({ id, owns }) => !named.length || named.includes(id) || files.some(owns));
if (!chosen.length) throw new Error("COLDMINT_FORM names a form that has no long tests. Leave `long` out.");

await buildForTests();
if (chosen.some(({ id }) => id.startsWith("contracts"))) runForge(["build", "--quiet"]);
if (!named.length && !process.env.DATABASE_URL)
  console.log("DATABASE_URL is not set, so the services are tested only on their embedded database.");

const results: StageResults[] = [];
for (const stage of chosen) {
  const result = await runStage(stage, { isLong, targets: files.filter(stage.owns) });
  console.log(describeStage(result));
  results.push(result);
}
console.log(describeRun(results, isLong));
if (results.some(({ failures }) => failures.length)) process.exitCode = 1;
