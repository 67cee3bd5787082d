import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { withChecksum } from "../sdk/allowlist/checksum.ts";
import { MAX_ROWS } from "../sdk/allowlist/read/types.ts";
import { type Keccak, loadKeccak } from "../sdk/allowlist/tree.ts";
import { disk } from "../sdk/node/disk/disk.ts";
import { formatCount } from "../sdk/text.ts";

type Usage = { seconds: number; cpuSeconds: number; megabytes: number };

const [SMALL, MILLION] = [100_000, 1_000_000];
const ROUNDS = 5;
const COMMAND = "../dist/scripts/coldmint.js";
const PEERS = {
  same: {
    name: "`merkletreejs` and `keccak256`, on the same leaves",
    script: "peers/merkletreejsSameLeaves.mjs",
  },
  packed: { name: "The same, on packed leaves that are hashed once", script: "peers/merkletreejs.mjs" },
  openzeppelin: { name: "`@openzeppelin/merkle-tree`", script: "peers/openzeppelin.mjs" },
};

/** Times `allowlist build` beside the usual libraries, and prints the tables of docs/reference/benchmarks.md. Needs the built command. */
export async function benchLists(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "coldmint-bench-"));
  const csv = join(folder, "list.csv");
  const keccak = await loadKeccak();
  const outOf = (rows: number): string => join(folder, String(rows));
  const build = (rows: number): Usage => run(COMMAND, ["allowlist", "build", csv, "--out", outOf(rows)]);
  const peer = (name: keyof typeof PEERS): Usage => run(PEERS[name].script, [csv]);
  try {
    printHeader("Rows", "Built by", "Time", "CPU time", "Peak memory", "Coldmint is faster by");

    await disk.write(csv, csvOf(SMALL, keccak));
    // In turns, so that a busy moment on the machine falls on all alike.
    const rounds = Array.from({ length: ROUNDS }, () => ({
      ours: build(SMALL),
      same: peer("same"),
      packed: peer("packed"),
    }));
    const small = median(rounds.map(({ ours }) => ours));
    printUsage(SMALL, "Coldmint", small);
    for (const name of ["same", "packed"] as const)
      printUsage(SMALL, PEERS[name].name, median(rounds.map((round) => round[name])), small);
    printUsage(SMALL, PEERS.openzeppelin.name, peer("openzeppelin"), small);

    await disk.write(csv, csvOf(MILLION, keccak));
    const million = build(MILLION);
    printUsage(MILLION, "Coldmint", million);
    for (const name of ["same", "packed"] as const)
      printUsage(MILLION, PEERS[name].name, peer(name), million);

    await disk.write(csv, csvOf(MAX_ROWS, keccak));
    printUsage(MAX_ROWS, "Coldmint", build(MAX_ROWS));

    printHeader("Rows", "Files", "Bytes a row on disk", "Largest look-up, in two files");
    for (const rows of [SMALL, MILLION, MAX_ROWS]) printSizes(rows, outOf(rows));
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

function median(runs: Usage[]): Usage {
  return runs.sort((a, b) => a.seconds - b.seconds)[runs.length >> 1] as Usage;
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

function printRow(...cells: string[]): void {
  console.log(`| ${cells.join(" | ")} |`.replace("|  |", "| |"));
}

function printHeader(...names: string[]): void {
  console.log();
  printRow(...names);
  printRow(...names.map((name) => (name === "Built by" ? "---" : "---:")));
}

function printUsage(
  rows: number,
  name: string,
  { seconds, cpuSeconds, megabytes }: Usage,
  ours?: Usage,
): void {
  const ratio = ours ? `${(seconds / ours.seconds).toFixed(1)} times` : "";
  const times = [seconds, cpuSeconds].map((time) => `${time.toFixed(2)} s`);
  printRow(formatCount(rows), name, ...times, `${formatCount(Math.round(megabytes))} MB`, ratio);
}

function printSizes(rows: number, out: string): void {
  const index = statSync(join(out, "index.json")).size;
  const shards = readdirSync(join(out, "shards")).map((name) => statSync(join(out, "shards", name)).size);
  const bytes = shards.reduce((a, b) => a + b, index);
  const lookUp = Math.round((index + Math.max(...shards)) / 1000);
  printRow(formatCount(rows), formatCount(shards.length + 1), (bytes / rows).toFixed(1), `${lookUp} KB`);
}
