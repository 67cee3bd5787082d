import { buildContracts } from "./buildAll.ts";
import { runForge, runPackage } from "./run.ts";

await buildContracts();
runPackage("@biomejs/biome", "biome", ["check", "--error-on-warnings", "."]);
runForge(["fmt", "--check"]);
runForge(["lint", "--deny", "warnings"]);
runPackage("typescript", "tsc", []);
