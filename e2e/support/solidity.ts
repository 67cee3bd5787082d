import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import solc from "solc";
import type { Abi, Hex } from "viem";

export type Compiled = { abi: Abi; bytecode: Hex; runtime: Hex };

const PREAMBLE = "// SPDX-License-Identifier: MIT\npragma solidity ^0.8.24;\n";

/** `within` is a package whose own dependencies come first. `files` stand in for imports that no package has. */
type Options = { within?: string; files?: Record<string, string> };

/** Compiles Solidity while a long test runs, and gives a way to pick a contract by name. Others go in `e2e/contracts`. */
export function compileSolidity(
  source: string,
  { within, files = {} }: Options = {},
): (name: string) => Compiled {
  const here = createRequire(import.meta.url);
  const { resolve } = within ? createRequire(here.resolve(`${within}/package.json`)) : here;
  const readImport = (path: string) => ({ contents: files[path] ?? readFileSync(resolve(path), "utf8") });
  const input = {
    language: "Solidity",
    sources: { "Inline.sol": { content: PREAMBLE + source } },
    settings: {
      evmVersion: "cancun",
      optimizer: { enabled: !!within },
      outputSelection: {
        "Inline.sol": { "*": ["abi", "evm.bytecode.object", "evm.deployedBytecode.object"] },
      },
    },
  };
  const { contracts, errors = [] } = JSON.parse(solc.compile(JSON.stringify(input), { import: readImport }));
  for (const { severity, formattedMessage } of errors)
    if (severity === "error") throw new Error(formattedMessage);
  return (name) => {
    const { abi, evm } = contracts["Inline.sol"][name];
    return { abi, bytecode: `0x${evm.bytecode.object}`, runtime: `0x${evm.deployedBytecode.object}` };
  };
}
