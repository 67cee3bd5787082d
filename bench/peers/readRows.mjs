import { readFileSync } from "node:fs";

/** The benchmark's CSV, read as simply as it can be and with no checks. */
export function readRows() {
  const lines = readFileSync(process.argv[2] ?? "", "utf8")
    .trim()
    .split("\n");
  return lines.slice(1).map((line) => line.split(","));
}
