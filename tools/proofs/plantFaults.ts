import { copyContracts } from "../copyContracts.ts";
import { runForge } from "../run.ts";
import { FAULTS } from "./faults.ts";
import type { Run } from "./halmos.ts";

/** At block 1, no fault is on. */
const FIRST_NUMBER = 2;

/** Builds a copy of the contracts with every fault in it, each switched on by a block number of its own. */
export function plantFaults(scratch: string): Run[] {
  const edit = copyContracts(scratch);
  const runs = FAULTS.flatMap(({ name, file, from, to, caughtBy }, at) => {
    const number = FIRST_NUMBER + at;
    edit(`contracts/src/${file}`, (source) => {
      if (source.split(from).length !== 2)
        throw new Error(`"${from}" is not in ${file} once. Update faults.ts.`);
      return source.replace(from, to.replaceAll("FAULT", `(block.number == ${number})`));
    });
    return caughtBy.map((proof): Run => ({ proof, expected: "refuted", fault: { number, name } }));
  });
  runForge(["build", "--root", scratch, "contracts/src"]);
  return runs;
}
