// Removes each guard of the contracts in turn, and fails unless a test notices, in each form of drop.
//
//   npm run mutate [-- <part of a file's path>…]
//
// Compiling once per guard would take an hour. So a scratch copy is compiled once, with a switch on
// every guard: a guard is off while the base fee is its number. No test reads or sets that fee.

import { spawnSync } from "node:child_process";
import { readdirSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { foundryBinary } from "../sdk/node/local/foundryBinary.ts";
import { copyContracts } from "./copyContracts.ts";
import { FORMS } from "./forms.ts";

interface Guard {
  place: string;
  text: string;
  /** The base fee at which the guard is off. */
  fee: number;
}

const SCRATCH = "build/mutants";
const SOURCES = "contracts/src";
const OPENZEPPELIN = "node_modules/@openzeppelin/contracts";
const UNMUTATED_FEE = 1;
/** The switches break the limits on size and gas, and a guard deserves more than a lucky invariant run. */
const LEFT_OUT = ["contracts/test/compiled", "contracts/test/invariants"];

/** Comments and modifiers' bodies come first, to be skipped: a modifier is switched where it is used. */
const GUARD =
  /\/\/.*|\bmodifier [^}]*}|\brevert [\w.]+\([^;]*;|(?<!function )(?:\b\w+(?:\([\w()]*\))?\.)*\b_?require\w+\([^;]*;|\bLowLevelCall\.bubbleRevert\([^;]*;|\bonly(?:Owner|InCreation|AsDrop)\b|\bnonReentrant\b/g;

/** Where each modifier is declared, and its body with a switch. A folder may have one of its own. */
const MODIFIERS: Record<string, { file: string; body: (isOn: string) => string }> = {
  onlyOwner: { file: `${OPENZEPPELIN}/access/Ownable.sol`, body: (isOn) => `if (${isOn}) _checkOwner(); _;` },
  "shared/onlyOwner": {
    file: `${SOURCES}/shared/Office.sol`,
    body: (isOn) => `if (${isOn}) _requireOwner(); _;`,
  },
  onlyInCreation: {
    file: `${SOURCES}/shared/Office.sol`,
    body: (isOn) => `if (${isOn}) _requireCreation(); _;`,
  },
  onlyAsDrop: {
    file: `${SOURCES}/shared/SharedPart.sol`,
    body: (isOn) => `if (${isOn}) _requireDrop(); _;`,
  },
  nonReentrant: {
    file: `${OPENZEPPELIN}/utils/ReentrancyGuardTransient.sol`,
    body: (isOn) => `if (${isOn}) _nonReentrantBefore(); _; if (${isOn}) _nonReentrantAfter();`,
  },
};

const edit = copyContracts(SCRATCH);
// Deleted, because with a filter forge would start the compiler on every run.
for (const path of LEFT_OUT) rmSync(join(SCRATCH, path), { recursive: true });

function withSwitch({ text, fee }: Guard): string {
  return MODIFIERS[text] ? `${text}${fee}` : `{ if (block.basefee != ${fee}) ${text} }`;
}

function declareModifier({ place, text, fee }: Guard): void {
  const modifier = MODIFIERS[`${dirname(place)}/${text}`] ?? MODIFIERS[text];
  if (!modifier) return;
  const declaration = `modifier ${text}${fee}() { ${modifier.body(`block.basefee != ${fee}`)} }`;
  edit(modifier.file, (source) => source.replace(/}\s*$/, `${declaration}\n}\n`));
}

function addSwitches(): Guard[] {
  const guards: Guard[] = [];
  const files = readdirSync(SOURCES, { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith(".sol"),
  );
  for (const file of files.sort()) {
    edit(join(SOURCES, file), (source) => {
      const switched = source.replace(GUARD, (text, offset: number) => {
        if (/^(\/\/|modifier )/.test(text)) return text;
        const line = source.slice(0, offset).split("\n").length;
        const guard = { place: `${file}:${line}`, text, fee: UNMUTATED_FEE + 1 + guards.length };
        guards.push(guard);
        return withSwitch(guard);
      });
      // A pure function may not read the base fee.
      return switched === source ? source : switched.replaceAll(/\bpure\b/g, "view");
    });
  }
  for (const guard of guards) declareModifier(guard);
  return guards;
}

function runTests(form: string, fee: number, filter: string[] = []): { passed: boolean; output: string } {
  const args = ["test", "--root", ".", "--fail-fast", ...filter];
  const { status, stdout, stderr, error } = spawnSync(foundryBinary("forge"), args, {
    cwd: SCRATCH,
    encoding: "utf8",
    env: {
      ...process.env,
      COLDMINT_FORM: form,
      FOUNDRY_OPTIMIZER: "false",
      FOUNDRY_FUZZ_RUNS: "16",
      FOUNDRY_BLOCK_BASE_FEE_PER_GAS: String(fee),
    },
  });
  if (error) throw error;
  return { passed: status === 0, output: stdout + stderr };
}

/** The name of a test that fails without the guard. The suspect is tried first, which is much quicker. */
function findKiller(form: string, guard: Guard, suspect?: string): string | undefined {
  const { passed, output } = runTests(form, guard.fee, suspect ? ["--match-test", suspect] : []);
  if (passed) return suspect ? findKiller(form, guard) : undefined;
  const killer = output.match(/^\[FAIL.*\] (\w+)\(/m)?.[1];
  if (!killer) throw new Error(`forge failed without a failing test, at ${guard.place}:\n${output}`);
  return killer;
}

function nameOf({ text }: Guard): string {
  return /\b_?require\w+/.exec(text)?.[0] ?? text.replace(/\(.*/s, "");
}

const parts = process.argv.length > 2 ? process.argv.slice(2) : [""];
const guards = addSwitches().filter(({ place }) => parts.some((part) => place.includes(part)));
if (guards.length === 0) throw new Error(`No guard is in a file named like "${parts.join('" or "')}".`);
for (const form of FORMS) {
  const baseline = runTests(form, UNMUTATED_FEE);
  if (!baseline.passed)
    throw new Error(`The ${form} form fails with every guard in place:\n${baseline.output}`);
}

let killed = 0;
for (const guard of guards) {
  const killers: (string | undefined)[] = [];
  for (const form of FORMS) killers.push(findKiller(form, guard, killers.at(-1)));
  if (killers.every(Boolean)) killed++;
  const verdicts = new Set(killers.map((killer, i) => killer ?? `SURVIVED as ${FORMS[i]}`));
  console.log(`${guard.place} ${nameOf(guard)}: ${[...verdicts].join(", ")}`);
}
console.log(`${killed} of ${guards.length} removed guards made a test fail as ${FORMS.join(" and as ")}.`);
if (killed < guards.length) process.exitCode = 1;
