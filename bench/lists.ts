import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { withChecksum } from "../sdk/allowlist/checksum.ts";
import { type Keccak, loadKeccak } from "../sdk/allowlist/tree.ts";
import { writePieces } from "../sdk/files/atomic.ts";

type Usage = { seconds: number; cpuSeconds: number; megabytes: number };

const [SMALL, LARGE] = [100_000, 1_000_000];
const ROUNDS = 3;
const COMMAND = "../dist/scripts/coldmint.js";

/** Times `allowlist build` beside the usual libraries, and holds it to its targets. Needs the built command. */
export async function benchLists(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "coldmint-bench-"));
  try {
    const [small, large, out] = [join(folder, "small.csv"), join(folder, "large.csv"), join(folder, "out")];
    const keccak = await loadKeccak();
    writePieces(small, csvOf(SMALL, keccak));
    writePieces(large, csvOf(LARGE, keccak));

    const ours = medianRun(ROUNDS, COMMAND, "allowlist", "build", small, "--out", out);
    const merkletreejs = medianRun(ROUNDS, "peers/merkletreejs.mjs", small);
    const openzeppelin = medianRun(1, "peers/openzeppelin.mjs", small);
    const million = medianRun(ROUNDS, COMMAND, "allowlist", "build", large, "--out", out);
    printUsage({
      "coldmint, 100,000 rows to disk": ours,
      "merkletreejs, their root": merkletreejs,
      "@openzeppelin/merkle-tree, their root": openzeppelin,
      "coldmint, 1,000,000 rows to disk": million,
    });

    const index = statSync(join(out, "index.json")).size;
    const shards = readdirSync(join(out, "shards")).map((name) => statSync(join(out, "shards", name)).size);
    printTarget("times as fast as OpenZeppelin", openzeppelin.seconds / ours.seconds, "at least", 10);
    printTarget("times as fast as merkletreejs", merkletreejs.seconds / ours.seconds, "at least", 4);
    printTarget("times the time for ten times the rows", million.seconds / ours.seconds, "at most", 12);
    printTarget("MB of memory for a million rows", million.megabytes, "at most", 600);
    printTarget("bytes of output a row", shards.reduce((a, b) => a + b, index) / LARGE, "at most", 100);
    printTarget(
      "KB in the largest look-up's two files",
      (index + Math.max(...shards)) / 1000,
      "at most",
      150,
    );
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Checksummed addresses, as real lists have: checking them costs a hash a row. */
function* csvOf(rows: number, keccak: Keccak): Generator<string> {
  yield "address,quota\n";
  for (let row = 0; row < rows; row++) {
    const digits = Buffer.from(keccak(Buffer.from(String(row)))).toString("hex", 12);
    yield `${withChecksum(keccak, `0x${digits}`)},${1 + (row % 5)}\n`;
  }
}

function medianRun(rounds: number, script: string, ...args: string[]): Usage {
  const runs = Array.from({ length: rounds }, () => run(script, args));
  return runs.sort((a, b) => a.seconds - b.seconds)[rounds >> 1] as Usage;
}

function run(script: string, args: string[]): Usage {
  const reporter = new URL("peers/reportUsage.mjs", import.meta.url).href;
  const started = performance.now();
  const { status, stderr, output } = spawnSync(
    process.execPath,
    ["--import", reporter, fileURLToPath(new URL(script, import.meta.url)), ...args],
    { stdio: ["ignore", "ignore", "pipe", "pipe"], encoding: "utf8" },
  );
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`${script} failed:\n${stderr}`);
  const { userCPUTime, systemCPUTime, maxRSS }: NodeJS.ResourceUsage = JSON.parse(output[3] ?? "");
  return { seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, megabytes: (maxRSS * 1024) / 1e6 };
}

function printUsage(runs: Record<string, Usage>): void {
  const line = (name: string, ...cells: string[]): void =>
    console.log(name.padEnd(40) + cells.map((cell) => cell.padStart(9)).join(""));
  line("Lists, whole process", "wall s", "CPU s", "peak MB");
  for (const [name, { seconds, cpuSeconds, megabytes }] of Object.entries(runs))
    line(name, seconds.toFixed(2), cpuSeconds.toFixed(2), megabytes.toFixed(0));
  console.log();
}

function printTarget(what: string, value: number, bound: "at least" | "at most", target: number): void {
  const isMet = bound === "at least" ? value >= target : value <= target;
  console.log(
    `${value.toFixed(1).padStart(7)} ${what.padEnd(40)}${bound} ${target}: ${isMet ? "met" : "MISSED"}`,
  );
}
