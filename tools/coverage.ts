// Prints the test coverage of contracts/src.
//
//   node tools/bootstrap.mjs tools/coverage.ts
import { runForge } from "./run.ts";

// Coverage compiles without the optimizer, so the size limit cannot hold.
runForge([
  "coverage",
  ...["--no-match-contract", "CodeSize|Invariants"],
  ...["--no-match-coverage", "contracts/test"],
  ...process.argv.slice(2),
]);
