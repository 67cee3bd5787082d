// `npm run coverage` prints the test coverage of contracts/src, for each form of drop.
import { FORMS } from "./forms.ts";
import { runForge } from "./run.ts";

for (const form of FORMS) {
  console.log(`\nCoverage in the ${form} form:`);
  // Coverage compiles without the optimizer, so the limits on size and gas cannot hold.
  runForge(
    [
      "coverage",
      ...["--no-match-path", "contracts/test/{compiled,invariants}/*"],
      ...["--no-match-coverage", "contracts/test"],
      ...process.argv.slice(2),
    ],
    { COLDMINT_FORM: form },
  );
}
