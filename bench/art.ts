import { spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { appendFileSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** `megabytes` is known only of a Node process. */
type Cost = { wall: number; cpu: number; megabytes: number };

const SETS = [
  { label: "10,000 of 100 KB", count: 10_000, bytes: 100_000 },
  { label: "4 of 250 MB", count: 4, bytes: 250_000_000 },
];
const [MAX_TIMES, MAX_MEGABYTES] = [4, 500];
const ROUNDS = 3;
const PIECE_BYTES = 10_000_000;
const BUILD = [
  process.execPath,
  "--import",
  new URL("peers/reportUsage.mjs", import.meta.url).href,
  fileURLToPath(new URL("../dist/scripts/coldmint.js", import.meta.url)),
  ...["art", "build", ".", "--out", "../out"],
];

/** Times `art build` beside `sha256sum`, and holds it to its ceilings. Needs the built command, and 2 GB of disk. */
export async function benchArt(): Promise<void> {
  for (const { label, count, bytes } of SETS) {
    const folder = mkdtempSync(join(tmpdir(), "coldmint-art-"));
    try {
      const pictures = join(folder, "pictures");
      const names = writePictures(pictures, count, bytes);
      // They take turns, so that other work on the machine slows both.
      const rounds = Array.from({ length: ROUNDS }, () => {
        rmSync(join(folder, "out"), { recursive: true, force: true });
        return { peer: measure(["sha256sum", ...names], pictures), ours: measure(BUILD, pictures) };
      });
      const [peer, ours] = [median(rounds.map((one) => one.peer)), median(rounds.map((one) => one.ours))];
      const times = ours.wall / peer.wall;
      const peak = Math.max(...rounds.map((one) => one.ours.megabytes));
      console.log(`${label}\n  sha256sum  ${describe(peer)}\n  art build  ${describe(ours)}`);
      console.log(`  ${times.toFixed(1)} times as long, ${verdict(times, MAX_TIMES)}`);
      console.log(`  ${peak.toFixed(0)} MB at the peak, ${verdict(peak, MAX_MEGABYTES)}`);
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }
}

/** Noise after a PNG's signature: no two blocks are alike, so none is spared being written. */
function writePictures(folder: string, count: number, bytes: number): string[] {
  mkdirSync(folder);
  return Array.from({ length: count }, (_, at) => {
    const name = `${at + 1}.png`;
    for (let written = 0; written < bytes; written += PIECE_BYTES) {
      const piece = randomBytes(Math.min(PIECE_BYTES, bytes - written));
      if (!written) piece.write("\x89PNG\r\n\x1a\n", "latin1");
      appendFileSync(join(folder, name), piece);
    }
    return name;
  });
}

/** The shell's `times` tells the CPU time of any program. Its last line is the children's. */
function measure(command: string[], cwd: string): Cost {
  const before = performance.now();
  const ran = spawnSync("sh", ["-c", '"$@" >/dev/null && times', "sh", ...command], {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
  });
  const wall = (performance.now() - before) / 1000;
  if (ran.status !== 0) throw new Error(`${command[0]} failed:\n${ran.error ?? ran.stderr}`);
  const cpu = [...ran.stdout.matchAll(/(\d+)m([\d.]+)s/g)]
    .slice(-2)
    .reduce((sum, [, minutes, seconds]) => sum + Number(minutes) * 60 + Number(seconds), 0);
  return { wall, cpu, megabytes: (JSON.parse(ran.output[3] || "{}").maxRSS * 1024) / 1e6 };
}

function median(costs: Cost[]): Cost {
  return costs.toSorted((a, b) => a.wall - b.wall)[costs.length >> 1] as Cost;
}

function describe({ wall, cpu }: Cost): string {
  return `${wall.toFixed(2)} s, and ${cpu.toFixed(2)} s of CPU`;
}

function verdict(value: number, ceiling: number): string {
  return `at most ${ceiling}: ${value <= ceiling ? "met" : "MISSED"}`;
}
