import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Abi, Hex } from "viem";

export type Artifact = {
  abi: Abi;
  bytecode: Hex;
  runtime: Hex;
  immutables: { start: number; length: number }[];
};

const FOLDERS = [resolve("build/testContracts"), resolve("build/contracts")];

/**
 * A contract that the build has compiled, from `contracts/src`, `e2e/contracts` or `e2e/fixtures/tokens`.
 * Where two share a name, give the file too, as in "odd.sol/GasBurner".
 */
export function artifact(name: string): Artifact {
  const files = FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map((file) => join(folder, file)),
  );
  const file = files.find((path) => path.endsWith(join("/", `${name}.json`)));
  if (!file) throw new Error(`No contract named ${name} has been compiled. Put it in e2e/contracts.`);
  const { abi, bytecode, deployedBytecode } = JSON.parse(readFileSync(file, "utf8"));
  const immutables = Object.values<Artifact["immutables"]>(deployedBytecode.immutableReferences ?? {}).flat();
  return { abi, bytecode: bytecode.object, runtime: deployedBytecode.object, immutables };
}
