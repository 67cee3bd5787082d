import { buildContracts } from "./buildAll.ts";
import { runForge, runPackage } from "./run.ts";

await buildContracts();
runPackage("@biomejs/biome", "biome", ["check", "--error-on-warnings", "."]);
runForge(["fmt", "--check", "contracts"]);
runForge(["lint", "--deny", "warnings", "contracts"]);
runPackage("typescript", "tsc", []);
