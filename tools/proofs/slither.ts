import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { resolve } from "node:path";
import { copyContracts } from "../copyContracts.ts";
import { TOOLS_PATH } from "./installTools.ts";

const SCRATCH = "build/slither";

/** Says whether Slither read all of the contracts, and found nothing that is not answered. */
export function runSlither(): boolean {
  const edit = copyContracts(SCRATCH);
  // It skips each function that reverts with `Errors.X()`. So it gets a copy that imports the errors bare, line for line.
  for (const file of readdirSync("contracts/src", { recursive: true, encoding: "utf8" }))
    if (file.endsWith(".sol"))
      edit(`contracts/src/${file}`, (source) =>
        source.replace(" as Errors;", ";").replace(/\bErrors\.(?!sol)/g, ""),
      );

  const { status, stderr } = spawnSync(
    "slither",
    [".", "--config-file", resolve("tools/proofs/slither.json")],
    {
      cwd: SCRATCH,
      // It reads the source, so it need not wait for the optimizer.
      env: { ...process.env, PATH: TOOLS_PATH, FOUNDRY_OPTIMIZER: "false" },
      encoding: "utf8",
    },
  );
  console.log(stderr);
  return status === 0 && !stderr.includes("ERROR:");
}
