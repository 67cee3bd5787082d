import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";

type AbiItem = { type: string; name?: string };
type Artifact = {
  abi: AbiItem[];
  bytecode: { object: string };
  deployedBytecode: { object: string };
  rawMetadata: string;
};

const DROPS = ["ERC721Drop", "ERC721MirrorDrop", "ERC1155Drop", "ERC20Drop"];
const VERIFIABLE = [...DROPS, "DelegateRegistry", "Passes"];
const PLACED_LOCALLY = ["DelegateRegistry", "PracticeRegistryV1", "PracticeCollection", "PracticeToken"];
const ABIS = ["Drop", "Collection", ...DROPS, ...PLACED_LOCALLY, "IDelegateRegistryV1", "Passes", "GateScanner"];
const FOLDER = "sdk/generated";

/** Writes typed ABIs, bytecode and compiler input for the library from forge's artifacts. */
export function generateBindings(): void {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });

  write("abis", [
    ...ABIS.map((name) => constant(`${camelCase(name)}Abi`, artifact(name).abi)),
    constant("dropErrorsAbi", errorsOf([...DROPS, "Passes"])),
  ]);
  write("gateScanner", [hex("gateScannerCode", artifact("GateScanner").bytecode.object)]);
  write("bytecode", [
    ...VERIFIABLE.map((name) => hex(`${camelCase(name)}Code`, artifact(name).bytecode.object)),
    ...PLACED_LOCALLY.map((name) => hex(`${camelCase(name)}Runtime`, artifact(name).deployedBytecode.object)),
  ]);
  const builds = Object.fromEntries(VERIFIABLE.map((name) => [name, buildOf(name)]));
  write("builds", [
    "type Build = { compilerVersion: string; contractName: string; standardInput: object };",
    `export const builds: Record<${VERIFIABLE.map((name) => `"${name}"`).join(" | ")}, Build> = ${JSON.stringify(builds)};`,
  ]);
}

function artifact(name: string): Artifact {
  return JSON.parse(readFileSync(`build/contracts/${name}.sol/${name}.json`, "utf8"));
}

/** The standard JSON input that reproduces a contract, rebuilt from the compiler's own metadata. */
function buildOf(name: string): object {
  const { compiler, settings, sources } = JSON.parse(artifact(name).rawMetadata);
  const { compilationTarget, ...compilerSettings } = settings;
  const contents = Object.keys(sources).map((path) => [path, { content: readFileSync(path, "utf8") }]);
  return {
    compilerVersion: `v${compiler.version}`,
    contractName: `${Object.keys(compilationTarget)[0]}:${name}`,
    standardInput: {
      language: "Solidity",
      sources: Object.fromEntries(contents),
      settings: {
        ...compilerSettings,
        outputSelection: { "*": { "*": ["abi", "evm.bytecode", "evm.deployedBytecode"] } },
      },
    },
  };
}

function errorsOf(names: string[]): AbiItem[] {
  const errors = names.flatMap((name) => artifact(name).abi).filter(({ type }) => type === "error");
  return [...new Map(errors.map((error) => [error.name, error])).values()];
}

function camelCase(name: string): string {
  return name.replace(/^I(?=[A-Z])/, "").replace(/^(ERC|.)/, (start) => start.toLowerCase());
}

function constant(name: string, abi: AbiItem[]): string {
  const json = JSON.stringify(abi, (key, value) => (key === "internalType" ? undefined : value));
  return `export const ${name} = ${json} as const;`;
}

function hex(name: string, value: string): string {
  return `export const ${name}: \`0x\${string}\` = "${value}";`;
}

function write(name: string, lines: string[]): void {
  const header = "// Generated from the compiled contracts by `npm run build`. Do not edit.";
  writeFileSync(`${FOLDER}/${name}.ts`, `${[header, ...lines].join("\n")}\n`);
}
