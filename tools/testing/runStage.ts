import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdirSync, openSync, readFileSync, rmSync } from "node:fs";
import type { Results, Selection, Stage } from "./types.ts";

export type StageResults = Results & { stage: Stage; seconds: number; logFile: string };

const FOLDER = "build/tests";
const LOG_LINES_SHOWN = 25;

/** Runs a stage with its output in a log file. A runner that fails, or runs no test, never counts as a pass. */
export async function runStage(stage: Stage, selection: Selection): Promise<StageResults> {
  const [logFile, reportFile] = [`${FOLDER}/${stage.id}.log`, `${FOLDER}/${stage.id}.json`];
  mkdirSync(FOLDER, { recursive: true });
  rmSync(reportFile, { force: true });

  const { program, args, env } = stage.command(selection, reportFile);
  const log = openSync(logFile, "w");
  const stdout = stage.reportsOnStdout ? openSync(reportFile, "w") : log;
  const startedAt = Date.now();
  const child = spawn(program, args, { stdio: ["ignore", stdout, log], env: { ...process.env, ...env } });
  const [exitCode] = await once(child, "close");
  for (const descriptor of new Set([log, stdout])) closeSync(descriptor);

  const { passed, failures } = readResults(stage, reportFile);
  if (!failures.length && (exitCode !== 0 || !passed)) {
    const lastLines = readFileSync(logFile, "utf8").trim().split("\n").slice(-LOG_LINES_SHOWN);
    failures.push({
      name: exitCode === 0 ? "No test was run" : `The runner failed with exit code ${exitCode}`,
      message: lastLines.join("\n"),
      target: selection.targets.join(" ") || stage.id,
    });
  }
  return { stage, passed, failures, logFile, seconds: Math.round((Date.now() - startedAt) / 1000) };
}

function readResults(stage: Stage, reportFile: string): Results {
  try {
    return stage.readReport(JSON.parse(readFileSync(reportFile, "utf8")));
  } catch {
    // A runner that crashes leaves no report, or half of one. Its log says why.
    return { passed: 0, failures: [] };
  }
}
