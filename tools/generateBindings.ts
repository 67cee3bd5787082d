import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { type Hex, keccak256 } from "viem";

type AbiItem = { type: string; name?: string; inputs?: unknown[] };
type Artifact = {
  abi: AbiItem[];
  bytecode: { object: string };
  deployedBytecode: { object: string; immutableReferences?: Record<string, { start: number }[]> };
  rawMetadata: string;
  ast: { nodes: { nodes?: { id: number; name: string }[] }[] };
};

const DROPS = ["ERC721Drop", "ERC721MirrorDrop", "ERC1155Drop", "ERC20Drop"];
const LINKED = DROPS.map((name) => `Linked${name}`);
const VALIDATED = DROPS.filter((name) => name !== "ERC20Drop").map((name) => `Validated${name}`);
const RULES = ["BurnRule", "AuctionRule"];
const WORLD_DROPS = ["WorldERC721Drop", "WorldERC20Drop"];
const SHARED = [...LINKED, ...VALIDATED, ...WORLD_DROPS, "BackOffice", "Annex", "Passes", "Notary", ...RULES];
const VERIFIABLE = [
  ...SHARED,
  "Burner",
  "Purse",
  "DelegateRegistry",
  "Deployer",
  "WorldRegistry",
  "ClaimSystem",
];
const PLACED_LOCALLY = [
  "DelegateRegistry",
  "PracticeRegistryV1",
  "PracticeCollection",
  "PracticeEditions",
  "PracticeToken",
];
const PLAIN_ABIS = [
  ...PLACED_LOCALLY,
  "IDelegateRegistryV1",
  "GateScanner",
  "Notary",
  "WorldRegistry",
  "ClaimSystem",
];
const WITH_IMMUTABLES = ["Parts", "SharedPart", "BasicOffice", "BackOffice", "Annex", "SharedRule"];
const COLLECTION_OFFICES = ["CollectionOffice", "ReserveOffice", "ShuffleOffice", "ValidatorOffice"];
/** Functions of the back office that only a drop's own code calls. */
const INNER = /^(setUp\w*|reasonOf|requireVested|encodeExtras)$/;
const FOLDER = "sdk/generated";

/** Writes typed ABIs, bytecode and compiler input for the library from forge's artifacts. */
export function generateBindings(): void {
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });

  write("abis", [
    ...PLAIN_ABIS.map((name) => constant(`${camelCase(name)}Abi`, artifact(name).abi)),
    ...RULES.map((name) =>
      constant(
        `${camelCase(name)}Abi`,
        artifact(name).abi.filter(({ type }) => type !== "error"),
      ),
    ),
    `export const ruleCreationHashes = ${JSON.stringify(Object.fromEntries(RULES.map((name) => [name, keccak256(artifact(name).bytecode.object as Hex)])))} as const;`,
    constant("dropAbi", answeredBy("Drop")),
    constant("collectionAbi", answeredBy("Collection")),
    ...DROPS.map((name) => constant(`${camelCase(name)}Abi`, answeredBy(name))),
    // At a drop's address its own claim functions answer, so no caller ever pays those of `Passes`.
    constant(
      "passesAbi",
      JSON.parse(JSON.stringify(artifact("Passes").abi).replaceAll('"payable"', '"nonpayable"')),
    ),
    constant(
      "dropErrorsAbi",
      distinct(
        [...SHARED, "Burner", "Purse", "IWorld", "ClaimSystem"].flatMap((name) => artifact(name).abi),
      ).filter(({ type }) => type === "error"),
    ),
  ]);
  write("creation", [
    // The three kinds of NFT drop have one `setUp`.
    constant("nftSetUpAbi", setUpOf("LinkedERC721Drop")),
    constant("erc20SetUpAbi", setUpOf("LinkedERC20Drop")),
    constant("worldErc721SetUpAbi", setUpOf("WorldERC721Drop")),
    constant(
      "extrasAbi",
      artifact("Annex").abi.filter((item) => item.name === "encodeExtras"),
    ),
    'import type { Hex } from "viem";',
    "type Code = { creation: Hex; runtime: Hex; offsets: Record<string, number[]> };",
    `export const sharedCode: Record<${unionOf(SHARED)}, Code> = ${JSON.stringify(Object.fromEntries(SHARED.map((name) => [name, codeOf(name)])))};`,
  ]);
  write("gateScanner", [hex("gateScannerCode", artifact("GateScanner").bytecode.object)]);
  write("bytecode", [
    ...["DelegateRegistry", "Deployer", "Clone", "WorldRegistry"].map((name) =>
      hex(`${camelCase(name)}Code`, artifact(name).bytecode.object),
    ),
    ...PLACED_LOCALLY.map((name) => hex(`${camelCase(name)}Runtime`, artifact(name).deployedBytecode.object)),
  ]);
  const builds = Object.fromEntries(VERIFIABLE.map((name) => [name, buildOf(name)]));
  write("builds", [
    "type Build = { compilerVersion: string; contractName: string; standardInput: object };",
    `export const builds: Record<${unionOf(VERIFIABLE)}, Build> = ${JSON.stringify(builds)};`,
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

/** All that answers at a drop's address but the passes: its own ABI, and the back office's. */
function answeredBy(name: string): AbiItem[] {
  const own = [name, ...(VALIDATED.includes(`Validated${name}`) ? [`Validated${name}`] : [])]
    .flatMap((one) => artifact(one).abi)
    .filter((item) => !INNER.test(item.name ?? ""));
  const namesIn = (contract: string): string[] => artifact(contract).abi.map((item) => item.name ?? "");
  const ofAnyDrop = ["ProceedsOffice", "RuleOffice"].flatMap(namesIn);
  const ofCollections = [...COLLECTION_OFFICES.flatMap(namesIn), "burnable"].filter(
    (one) => !ofAnyDrop.includes(one),
  );
  const isCollection = own.some((item) => item.name === "metadataFrozen");
  const offices = ["BackOffice", "Annex"].flatMap((one) => artifact(one).abi);
  const office = offices.filter(({ name: one }) => {
    if (!one || INNER.test(one)) return false;
    if (name === "Collection")
      return ofCollections.includes(one) || namesIn("CollectionOffice").includes(one);
    return isCollection || !ofCollections.includes(one);
  });
  return distinct([...own, ...office]);
}

function setUpOf(name: string): AbiItem[] {
  return artifact(name).abi.filter((item) => item.name === "setUp");
}

/** `offsets` says where in `runtime` the value of each immutable goes. */
function codeOf(name: string): object {
  const { bytecode, deployedBytecode } = artifact(name);
  const variables = WITH_IMMUTABLES.flatMap((one) => artifact(one).ast.nodes).flatMap(
    ({ nodes = [] }) => nodes,
  );
  const offsets = Object.entries(deployedBytecode.immutableReferences ?? {}).map(([id, places]) => {
    const variable = variables.find((node) => String(node.id) === id);
    if (!variable) throw new Error(`${name} has an immutable that is not declared in ${WITH_IMMUTABLES}.`);
    return [variable.name, places.map(({ start }) => start)];
  });
  return {
    creation: bytecode.object,
    runtime: deployedBytecode.object,
    offsets: Object.fromEntries(offsets),
  };
}

/** The first item of each name and length. */
function distinct(items: AbiItem[]): AbiItem[] {
  const keyOf = (item: AbiItem): string =>
    `${item.type} ${item.name} ${item.type === "constructor" || item.inputs?.length}`;
  return items.filter((item, at) => items.findIndex((other) => keyOf(other) === keyOf(item)) === at);
}

function unionOf(names: string[]): string {
  return names.map((name) => `"${name}"`).join(" | ");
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
