import { buildAll, buildDemo } from "./buildAll.ts";
import { FORMS } from "./forms.ts";
import { runForge, runPackage } from "./run.ts";

// Each of these ends the run with its own exit code if it fails.
await buildAll();
await buildDemo();
for (const form of FORMS) {
  console.log(`\nThe contracts, in the ${form} form:`);
  runForge(["test"], { COLDMINT_FORM: form });
}
runPackage("vitest", "vitest", ["run"]);
runPackage("@playwright/test", "playwright", ["test"]);

if (!process.env.DATABASE_URL)
  console.log(
    "\nDATABASE_URL is not set, so the relay and the indexer were tested only on their embedded database.",
  );
