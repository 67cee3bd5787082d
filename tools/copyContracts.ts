import { cpSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

const PROJECT = [
  "contracts",
  "foundry.toml",
  "halmos.toml",
  "node_modules/@openzeppelin/contracts",
  "node_modules/erc721a",
  "node_modules/@prb/test",
];

/** Makes a Foundry project of its own at `scratch`, and gives a way to change its files. */
export function copyContracts(scratch: string): (path: string, change: (source: string) => string) => void {
  rmSync(scratch, { recursive: true, force: true });
  for (const path of PROJECT) cpSync(path, join(scratch, path), { recursive: true, dereference: true });
  for (const path of ["tools", "node_modules/@latticexyz"])
    symlinkSync(resolve(path), join(scratch, path), "junction");
  return (path, change) =>
    writeFileSync(join(scratch, path), change(readFileSync(join(scratch, path), "utf8")));
}
