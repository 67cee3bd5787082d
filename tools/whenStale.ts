import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

type Step = { name: string; inputs: string[]; output: string };

/** Runs a build step unless its output exists and was made from the same inputs. */
export async function whenStale(step: Step, build: () => void | Promise<void>): Promise<void> {
  const hash = createHash("sha256");
  for (const file of [...step.inputs, "package-lock.json"].flatMap(sourcesUnder)) {
    hash.update(file).update(readFileSync(file));
  }
  const digest = hash.digest("hex");
  const stamp = join("build/stamps", step.name);
  if (existsSync(step.output) && existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;

  console.error(`Building the ${step.name}…`);
  rmSync(stamp, { force: true });
  await build();
  mkdirSync("build/stamps", { recursive: true });
  writeFileSync(stamp, digest);
}

function sourcesUnder(path: string): string[] {
  if (!existsSync(path) || path.endsWith(".test.ts")) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => sourcesUnder(join(path, name)));
}
