// Runs Slither and the proofs.
//
//   npm run prove              all of them
//   npm run prove -- quick     those that take seconds, as CI does
//   npm run prove -- <name>    no Slither, and the proofs with that in their name
//   npm run prove -- faults [<name>]   plants faults, which the proofs must catch
import { buildContracts } from "./buildAll.ts";
import { FAULTS } from "./proofs/faults.ts";
import { buildProofs, runAll, type Verdict } from "./proofs/halmos.ts";
import { installTools } from "./proofs/installTools.ts";
import { plantFaults } from "./proofs/plantFaults.ts";
import { runSlither } from "./proofs/slither.ts";

const SCRATCH = "build/faults";
const QUICK = /^(Canaries|\w+Clone|Auctions|Burns)\./;
/** These show that a proof which proves nothing is not taken for one. */
const CANARIES: Record<string, Verdict> = {
  "Canaries.everyPathReverts": "reverts on every path",
  "Canaries.noSolverFinishes": "timed out",
  "Canaries.aLoopHasNoBound": "cut a loop short",
};

async function prove(choice?: string): Promise<boolean> {
  await buildContracts();
  const all = buildProofs(".");
  const untried = all.filter(
    (proof) => !CANARIES[proof] && !FAULTS.some(({ caughtBy }) => caughtBy.includes(proof)),
  );
  if (untried.length) throw new Error(`Add a fault to tools/proofs/faults.ts for ${untried.join(", ")}.`);
  const chosen = all.filter((proof) =>
    choice === "quick" ? QUICK.test(proof) : proof.includes(choice ?? ""),
  );
  if (!chosen.length) throw new Error(`No proof has "${choice}" in its name.`);
  if ((!choice || choice === "quick") && !runSlither()) return false;
  return runAll(
    ".",
    chosen.map((proof) => ({ proof, expected: CANARIES[proof] ?? "proved" })),
  );
}

function catchFaults(choice = ""): Promise<boolean> {
  const runs = plantFaults(SCRATCH).filter(({ proof }) => proof.includes(choice));
  if (!runs.length) throw new Error(`No proof has "${choice}" in its name.`);
  buildProofs(SCRATCH);
  return runAll(SCRATCH, runs);
}

await installTools();
const [choice, next] = process.argv.slice(2);
if (!(await (choice === "faults" ? catchFaults(next) : prove(choice)))) process.exitCode = 1;
