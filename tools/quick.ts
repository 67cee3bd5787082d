// A contributor's loop.
//
//   npm run quick              Biome, and the tests that need no chain or command
//   npm run quick -- <file>…   those tests or browser tests, after whatever build is stale
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildAll, buildContracts, buildDemo } from "./buildAll.ts";
import { runPackage } from "./run.ts";

const NEEDS_MORE = /chainForFile|startChain|support\/command\.ts/;
const named = process.argv.slice(2);

if (named.length) {
  await buildAll();
  await buildDemo();
  const specs = named.filter((file) => file.includes(".spec"));
  const tests = named.filter((file) => !specs.includes(file));
  if (tests.length) runPackage("vitest", "vitest", ["run", ...tests]);
  if (specs.length) runPackage("@playwright/test", "playwright", ["test", ...specs]);
} else {
  await buildContracts();
  runPackage("@biomejs/biome", "biome", ["check", "--error-on-warnings", "."]);
  const tests = readdirSync("sdk", { recursive: true, encoding: "utf8" })
    .map((file) => join("sdk", file))
    .filter((file) => file.endsWith(".test.ts") && !NEEDS_MORE.test(readFileSync(file, "utf8")));
  runPackage("vitest", "vitest", ["run", ...tests]);
}
