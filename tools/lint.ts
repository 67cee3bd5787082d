import { buildContracts } from "./buildAll.ts";
import { findLayerFaults } from "./layers.ts";
import { runForge, runPackage } from "./run.ts";

await buildContracts();
runPackage("@biomejs/biome", "biome", ["check", "--error-on-warnings", "."]);
const layerFaults = findLayerFaults("sdk");
if (layerFaults.length) throw new Error(layerFaults.join("\n"));
runPackage("knip", "knip", ["--no-progress"]);
runForge(["fmt", "--check", "contracts", "e2e/contracts"]);
runForge(["lint", "--deny", "warnings", "contracts"]);
runForge(["lint", "--deny", "warnings", "e2e/contracts"], { FOUNDRY_PROFILE: "e2e" });
runPackage("typescript", "tsc", []);
