import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, openSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { runForge } from "../run.ts";
import { TOOLS_PATH } from "./installTools.ts";

/** By Halmos's exit code for a proof. */
const VERDICTS = ["proved", "refuted", "timed out", "stuck", "reverts on every path"] as const;
export type Verdict = (typeof VERDICTS)[number] | "cut a loop short" | "did not run";

/** `proof` is a contract and its function without `check_`, such as "Auctions.thePurseObeysOnlyItsRule". */
export type Run = { proof: string; expected: Verdict; fault?: { number: number; name: string } };

type Result = { exitcode: number; num_bounded_loops: number | null };

const SOURCES = "contracts/proofs";
const OUT = "build/proofs/out";
const PROFILE = { FOUNDRY_PROFILE: "proofs" };
const MAX_MS = 30 * 60_000;

/** Compiles the proofs of the project at `root`, and names them. */
export function buildProofs(root: string): string[] {
  // With Halmos's own flags, so that its runs, side by side, find nothing to compile.
  runForge(["build", "--root", root, "--ast", "--extra-output", "storageLayout", "metadata"], PROFILE);
  const files = readdirSync(join(root, SOURCES)).filter((file) => file.endsWith(".t.sol"));
  return files.flatMap((file) =>
    [...readFileSync(join(root, SOURCES, file), "utf8").matchAll(/^contract (\w+)/gm)].flatMap(
      ([, contract]) => {
        const { methodIdentifiers } = JSON.parse(
          readFileSync(join(root, OUT, file, `${contract}.json`), "utf8"),
        );
        const checks = Object.keys(methodIdentifiers).flatMap((name) => /^check_(\w+)/.exec(name)?.[1] ?? []);
        return checks.map((check) => `${contract}.${check}`);
      },
    ),
  );
}

/** Prints a line for each run, and says whether all ended as expected. */
export async function runAll(root: string, runs: readonly Run[]): Promise<boolean> {
  const waiting = runs.values();
  let failures = 0;
  async function work(): Promise<void> {
    for (const run of waiting) {
      const log = resolve(root, "build/proofs", `${run.proof}${run.fault?.number ?? ""}.log`);
      const started = Date.now();
      const verdict = await halmos(root, run, log);
      const seconds = Math.round((Date.now() - started) / 1000);
      const line = `${run.proof}${run.fault ? `, when ${run.fault.name}` : ""}: ${verdict} (${seconds} s)`;
      if (verdict !== run.expected) failures++;
      console.log(verdict === run.expected ? `ok   ${line}` : `FAIL ${line}. See ${log}.`);
    }
  }
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  console.log(`${runs.length - failures} of ${runs.length} ended as they should.`);
  return failures === 0;
}

async function halmos(root: string, { proof, fault }: Run, log: string): Promise<Verdict> {
  const [contract = "", check] = proof.split(".");
  const report = `${log}.json`;
  rmSync(report, { force: true });
  const output = openSync(log, "w");
  const args = ["--contract", contract, "--match-test", `${check}\\(`, "--json-output", report];
  const child = spawn("python3", ["tools/proofs/halmos_cli.py", ...args], {
    cwd: root,
    env: { ...process.env, ...PROFILE, PATH: TOOLS_PATH, COLDMINT_FAULT: String(fault?.number ?? 1) },
    stdio: ["ignore", output, output],
    timeout: MAX_MS,
  });
  await once(child, "exit");
  if (child.killed) return "timed out";
  const results = existsSync(report) && JSON.parse(readFileSync(report, "utf8")).test_results;
  const [result] = Object.values<Result[]>(results || {}).flat();
  // Halmos only warns of this.
  if (result?.exitcode === 0 && result.num_bounded_loops) return "cut a loop short";
  return (result && VERDICTS[result.exitcode]) ?? "did not run";
}
