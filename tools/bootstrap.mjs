// Runs a TypeScript helper, after installing the dependencies if they are missing or stale.
// It imports only Node's own modules up front, because on a fresh clone there is nothing else.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";

const STAMP = "node_modules/.coldmint-lock";
const lockHash = createHash("sha256").update(readFileSync("package-lock.json")).digest("hex");
const isInstalled = existsSync("node_modules/.package-lock.json");
// Without a stamp, the install was the user's own, or npm's for a git dependency.
const isStale = existsSync(STAMP) && readFileSync(STAMP, "utf8") !== lockHash;
// `prepare` runs inside an install, which must not start another.
const isInstalling = process.env.npm_lifecycle_event === "prepare" && existsSync("node_modules/jiti");

if (!isInstalling && (!isInstalled || isStale)) {
  console.error("Installing dependencies…");
  const { status } = spawnSync("npm ci --include=dev --ignore-scripts --loglevel=error", {
    shell: true,
    stdio: ["ignore", 2, 2],
  });
  if (status !== 0) process.exit(status ?? 1);
}
writeFileSync(STAMP, lockHash);

const [helper = ""] = process.argv.splice(2, 1);
const { createJiti } = await import("jiti");
await createJiti(import.meta.url).import(resolve(helper));
