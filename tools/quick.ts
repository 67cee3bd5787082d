// A contributor's loop: Biome, and the tests that need no chain or command.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { buildContracts } from "./buildAll.ts";
import { runPackage } from "./run.ts";

const NEEDS_MORE = /chainForFile|startChain|support\/command\.ts/;

await buildContracts();
runPackage("@biomejs/biome", "biome", ["check", "--error-on-warnings", "."]);
const tests = readdirSync("sdk", { recursive: true, encoding: "utf8" })
  .map((file) => join("sdk", file))
  .filter((file) => file.endsWith(".test.ts") && !NEEDS_MORE.test(readFileSync(file, "utf8")));
runPackage("vitest", "vitest", ["run", ...tests]);
