import { buildAll, buildDemo } from "./buildAll.ts";
import { runForge, runPackage } from "./run.ts";

// Each of these ends the run with its own exit code if it fails.
await buildAll();
await buildDemo();
runForge(["test"]);
runPackage("vitest", "vitest", ["run"]);
runPackage("@playwright/test", "playwright", ["test"]);
