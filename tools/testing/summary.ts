import { stripVTControlCharacters } from "node:util";
import type { StageResults } from "./runStage.ts";

const MAX_MESSAGE_LINES = 30;
const MAX_LINE_LENGTH = 400;

export function describeStage({ stage, passed, failures, seconds }: StageResults): string {
  const time = `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
  const outcome = failures.length ? `${passed} passed, ${failures.length} FAILED` : `${passed} passed`;
  return `${stage.title.padEnd(30)} ${time.padStart(5)}  ${outcome}`;
}

/** The run's last lines: the totals, and then each failure with the command that runs it alone. */
export function describeRun(stages: StageResults[], isLong: boolean): string {
  const failures = stages.flatMap(({ stage, failures, logFile }) =>
    failures.map(({ name, message, target }) =>
      [
        `FAILED (${stage.title}) ${name}`,
        ...shorten(message).map((line) => `    ${line}`),
        `  Full output: ${logFile}`,
        `  Run it again: npm test -- ${isLong ? "long " : ""}${target}`,
      ].join("\n"),
    ),
  );
  const passed = stages.reduce((sum, stage) => sum + stage.passed, 0);
  return [`Tests: ${passed} passed, ${failures.length} failed`, ...failures].join("\n\n");
}

function shorten(message: string): string[] {
  return stripVTControlCharacters(message)
    .split("\n")
    .filter((line) => line.trim() && !/^\s+at .*(node_modules|node:internal)/.test(line))
    .slice(0, MAX_MESSAGE_LINES)
    .map((line) => line.slice(0, MAX_LINE_LENGTH));
}
