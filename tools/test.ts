// `npm test`, or `npm test -- long` for the few tests that take minutes.
import { buildAll, buildDemo } from "./buildAll.ts";
import { FORMS } from "./forms.ts";
import { runForge, runPackage } from "./run.ts";

const isLong = process.argv[2] === "long";
const env = { COLDMINT_LONG: isLong ? "1" : "" };

// Each of these ends the run with its own exit code if it fails.
await buildAll();
await buildDemo();
for (const form of isLong ? [] : FORMS) {
  console.log(`\nThe contracts, in the ${form} form:`);
  runForge(["test"], { COLDMINT_FORM: form });
}
runPackage("vitest", "vitest", ["run"], env);
runPackage("@playwright/test", "playwright", ["test"], env);

if (!process.env.DATABASE_URL)
  console.log(
    "\nDATABASE_URL is not set, so the relay and the indexer were tested only on their embedded database.",
  );
