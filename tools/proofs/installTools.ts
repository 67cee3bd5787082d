import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { delimiter, dirname, resolve } from "node:path";
import { foundryBinary } from "../../sdk/node/local/foundryBinary.ts";
import { run } from "../run.ts";
import { whenStale } from "../whenStale.ts";

const FOLDER = resolve("build/python");
const REQUIREMENTS = "tools/proofs/requirements.txt";

/** Halmos and Slither both look for forge on the path. */
export const TOOLS_PATH = [`${FOLDER}/bin`, dirname(foundryBinary("forge")), process.env.PATH].join(
  delimiter,
);

export async function installTools(): Promise<void> {
  await whenStale({ name: "proof tools", inputs: [REQUIREMENTS], output: `${FOLDER}/bin/halmos` }, () => {
    const python = process.env.PYTHON ?? "python3";
    if (spawnSync(python, ["-c", "import ensurepip, sys; assert sys.version_info >= (3, 11)"]).status !== 0)
      throw new Error("The proofs need Python 3.11 or newer, with venv. Install it, or name it in PYTHON.");
    rmSync(FOLDER, { recursive: true, force: true });
    run({ program: python, args: ["-m", "venv", FOLDER] });
    run({
      program: `${FOLDER}/bin/pip`,
      args: ["install", "--quiet", "--no-deps", "--no-compile", "--requirement", REQUIREMENTS],
    });
  });
}
