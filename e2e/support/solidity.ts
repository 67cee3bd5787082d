import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import solc from "solc";
import type { Abi, Hex } from "viem";

export type Compiled = { abi: Abi; bytecode: Hex; runtime: Hex };

const PREAMBLE = "// SPDX-License-Identifier: MIT\npragma solidity ^0.8.24;\n";

/** Compiles a test's own contracts, which may import from npm packages, and gives a way to pick one by name. */
export function compileSolidity(source: string): (name: string) => Compiled {
  const input = {
    language: "Solidity",
    sources: { "Inline.sol": { content: PREAMBLE + source } },
    settings: {
      evmVersion: "cancun",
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

function readImport(path: string): { contents: string } {
  return { contents: readFileSync(createRequire(import.meta.url).resolve(path), "utf8") };
}
