// Runs a TypeScript helper, after installing the dependencies if they are missing or stale.
// It imports only Node's own modules up front, because on a fresh clone there is nothing else.
import { spawnSync } from "node:child_process";
import { existsSync, statSync } from "node:fs";
import { resolve } from "node:path";

// npm writes this file last in every install. An install that changes the lockfile writes both within moments.
const installedAt = statSync("node_modules/.package-lock.json", { throwIfNoEntry: false })?.mtimeMs ?? 0;
const isStale = statSync("package-lock.json").mtimeMs > installedAt + 5000;
// `prepare` runs inside an install, which must not start another.
const isInstalling = process.env.npm_lifecycle_event === "prepare" && existsSync("node_modules/jiti");

if (!isInstalling && isStale) {
  console.error("Installing dependencies…");
  const { status } = spawnSync("npm ci --include=dev --ignore-scripts --loglevel=error", {
    shell: true,
    stdio: ["ignore", 2, 2],
  });
  if (status !== 0) process.exit(status ?? 1);
}

const [helper = ""] = process.argv.splice(2, 1);
const { createJiti } = await import("jiti");
await createJiti(import.meta.url).import(resolve(helper));
