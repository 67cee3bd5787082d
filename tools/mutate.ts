// Removes each guard of the contracts in turn, and fails unless a test notices every time.
//
//   node tools/bootstrap.mjs tools/mutate.ts [part of a file's path]
//
// Compiling once per guard would take an hour. So a scratch copy is compiled once, with a switch on
// every guard: a guard is off while the block number is its own. No test depends on that number.
import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { foundryBinary } from "../sdk/local/foundryBinary.ts";

interface Guard {
  place: string;
  text: string;
  /** The block number at which the guard is off. */
  block: number;
}

const SCRATCH = "build/mutants";
const SOURCES = "contracts/src";
const OPENZEPPELIN = "node_modules/@openzeppelin/contracts";
const UNMUTATED_BLOCK = 1;
/** The switches break the size limit, and a guard deserves more than a lucky invariant run. */
const LEFT_OUT = ["contracts/test/CodeSize.t.sol", "contracts/test/invariants"];

/** Comments and modifiers' bodies come first, to be skipped: a modifier is switched where it is used. */
const GUARD =
  /\/\/.*|\bmodifier [^}]*}|\brevert [\w.]+\([^;]*;|(?<!function )(?:\b\w+\.)?\b_?require\w+\([^;]*;|\bLowLevelCall\.bubbleRevert\([^;]*;|\bonly(?:Owner|Drop)\b|\bnonReentrant\b/g;

/** Where each modifier is declared, and its body with a switch. */
const MODIFIERS: Record<string, { file: string; body: (isOn: string) => string }> = {
  onlyOwner: { file: `${OPENZEPPELIN}/access/Ownable.sol`, body: (isOn) => `if (${isOn}) _checkOwner(); _;` },
  onlyDrop: {
    file: `${SOURCES}/passes/Passes.sol`,
    body: (isOn) => `if (${isOn} && msg.sender != drop) revert Errors.NotTheDrop(msg.sender); _;`,
  },
  nonReentrant: {
    file: `${OPENZEPPELIN}/utils/ReentrancyGuardTransient.sol`,
    body: (isOn) => `if (${isOn}) _nonReentrantBefore(); _; if (${isOn}) _nonReentrantAfter();`,
  },
};

function copyProject(): void {
  rmSync(SCRATCH, { recursive: true, force: true });
  for (const path of [
    "contracts",
    "foundry.toml",
    OPENZEPPELIN,
    "node_modules/erc721a",
    "node_modules/@prb/test",
  ]) {
    cpSync(path, join(SCRATCH, path), { recursive: true, dereference: true });
  }
  // Deleted, because with a filter forge would start the compiler on every run.
  for (const path of LEFT_OUT) rmSync(join(SCRATCH, path), { recursive: true });
  symlinkSync(resolve("tools"), join(SCRATCH, "tools"), "junction");
}

function edit(path: string, change: (source: string) => string): void {
  const copy = join(SCRATCH, path);
  writeFileSync(copy, change(readFileSync(copy, "utf8")));
}

function withSwitch({ text, block }: Guard): string {
  return MODIFIERS[text] ? `${text}${block}` : `{ if (block.number != ${block}) ${text} }`;
}

function declareModifier({ text, block }: Guard): void {
  const modifier = MODIFIERS[text];
  if (!modifier) return;
  const declaration = `modifier ${text}${block}() { ${modifier.body(`block.number != ${block}`)} }`;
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
        const guard = { place: `${file}:${line}`, text, block: UNMUTATED_BLOCK + 1 + guards.length };
        guards.push(guard);
        return withSwitch(guard);
      });
      // A pure function may not read the block number.
      return switched === source ? source : switched.replaceAll(/\bpure\b/g, "view");
    });
  }
  for (const guard of guards) declareModifier(guard);
  return guards;
}

function runTests(block: number): { passed: boolean; output: string } {
  const args = ["test", "--root", ".", "--fail-fast"];
  const { status, stdout, stderr, error } = spawnSync(foundryBinary("forge"), args, {
    cwd: SCRATCH,
    encoding: "utf8",
    env: {
      ...process.env,
      FOUNDRY_OPTIMIZER: "false",
      FOUNDRY_FUZZ_RUNS: "16",
      FOUNDRY_BLOCK_NUMBER: String(block),
    },
  });
  if (error) throw error;
  return { passed: status === 0, output: stdout + stderr };
}

/** The name of a test that fails without the guard. */
function findKiller(guard: Guard): string | undefined {
  const { passed, output } = runTests(guard.block);
  if (passed) return undefined;
  const killer = output.match(/^\[FAIL.*\] (\w+)\(/m)?.[1];
  if (!killer) throw new Error(`forge failed without a failing test, at ${guard.place}:\n${output}`);
  return killer;
}

copyProject();
const guards = addSwitches().filter(({ place }) => place.includes(process.argv[2] ?? ""));
if (guards.length === 0) throw new Error(`No guard is in a file named like "${process.argv[2]}".`);
const baseline = runTests(UNMUTATED_BLOCK);
if (!baseline.passed) throw new Error(`The tests fail with every guard in place:\n${baseline.output}`);

let killed = 0;
for (const guard of guards) {
  const killer = findKiller(guard);
  if (killer) killed++;
  console.log(`${guard.place} ${guard.text.split("(")[0]}: ${killer ?? "SURVIVED"}`);
}
console.log(`${killed} of ${guards.length} removed guards made a test fail.`);
if (killed < guards.length) process.exitCode = 1;
