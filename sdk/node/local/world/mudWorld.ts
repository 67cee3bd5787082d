// Puts a real MUD World on a local chain, from the bytecode in MUD's own packages.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import {
  type Abi,
  type Address,
  encodeAbiParameters,
  encodeDeployData,
  getAddress,
  type Hex,
  parseAbiParameters,
  stringToHex,
} from "viem";
import { call, getTransactionReceipt } from "viem/actions";
import { contractCall } from "../../../chain/call.ts";
import type { ChainClient } from "../../../chain/connect.ts";
import { placeCode } from "../../../chain/devNode.ts";
import { ColdmintError } from "../../../errors.ts";
import type { WorldToken } from "../../../world/config.ts";
import { tokenAddressIn } from "../../../world/findToken.ts";
import { resourceId } from "../../../world/tables.ts";
import { sendAs } from "../sendAs.ts";

export type LocalWorld = {
  address: Address;
  /** Installs a token and returns its address. With `at`, the token is placed at that address. */
  addToken(
    token: Pick<WorldToken, "standard" | "namespace"> & { name: string; at?: Address },
  ): Promise<Address>;
};

type Artifact = { abi: Abi; bytecode: { object: Hex } };

const SYSTEMS = ["AccessManagementSystem", "BalanceTransferSystem", "BatchCallSystem", "RegistrationSystem"];
const MODULES = {
  "mud-erc721": { module: "ERC721Module", metadata: "(string name, string symbol, string baseURI)" },
  "mud-erc20": { module: "ERC20Module", metadata: "(uint8 decimals, string name, string symbol)" },
};

/** `owner` will own the World and its tokens' namespaces. MUD's packages are resolved from `folder`, and then from Coldmint. */
export async function placeWorld(
  client: ChainClient,
  { address, owner, folder }: { address: Address; owner: Address; folder: string },
): Promise<LocalWorld> {
  const core = (name: string): Artifact => readArtifact(folder, `world/out/${name}.sol/${name}.json`);
  const addOn = (name: string, file = name): Artifact =>
    readArtifact(folder, `world-modules/out/${file}.sol/${name}.json`);
  const creationOf = ({ abi, bytecode }: Artifact, args: unknown[] = []): Hex =>
    encodeDeployData({ abi, bytecode: bytecode.object, args });
  async function deploy(data: Hex): Promise<Address> {
    const hash = await sendAs(client, owner, { to: undefined as never, data, value: 0n });
    return getAddress((await getTransactionReceipt(client, { hash })).contractAddress as Address);
  }
  /** Runs a constructor as the code at an address, and then replaces it with the runtime code that it returns. */
  async function deployAt(to: Address, creation: Hex): Promise<void> {
    await placeCode(client, to, creation);
    const { data: runtime = "0x" } = await call(client, { account: owner, to });
    await sendAs(client, owner, { to, data: "0x", value: 0n });
    await placeCode(client, to, runtime);
  }
  const { abi } = core("IBaseWorld");
  const send = (name: string, ...args: unknown[]): Promise<Hex> =>
    sendAs(client, owner, contractCall(address, abi, name, args));

  const systems: Address[] = [];
  for (const name of SYSTEMS) systems.push(await deploy(creationOf(core(name))));
  await deployAt(address, creationOf(core("World")));
  await send("initialize", await deploy(creationOf(core("InitModule"), systems)));
  for (const name of ["PuppetModule", "StandardDelegationsModule"])
    await send("installRootModule", await deploy(creationOf(addOn(name))), "0x");

  const installers = new Map<string, Address>();
  async function installerOf(module: string): Promise<Address> {
    if (!installers.has(module)) {
      const library = await deploy(creationOf(addOn(`${module}RegistrationLib`, module)));
      installers.set(
        module,
        await deploy(addOn(module).bytecode.object.replace(/__\$\w+\$__/g, library.slice(2)) as Hex),
      );
    }
    return installers.get(module) as Address;
  }
  return {
    address,
    async addToken({ standard, namespace, name, at }) {
      const { module, metadata } = MODULES[standard];
      const settings = encodeAbiParameters(parseAbiParameters(`bytes14, ${metadata}` as string), [
        stringToHex(namespace, { size: 14 }),
        { name, symbol: name.toUpperCase(), baseURI: "", decimals: 18 },
      ]);
      await send("installModule", await installerOf(module), settings);
      if (!at) return (await tokenAddressIn(client, { standard, world: address, namespace })) as Address;

      const system = resourceId("sy", namespace, module.replace("Module", "System"));
      await deployAt(at, creationOf(addOn("Puppet"), [address, system]));
      await send("setField", resourceId("tb", "puppet", "PuppetRegistry"), [system], 0, at);
      return at;
    },
  };
}

function readArtifact(folder: string, path: string): Artifact {
  for (const from of [join(folder, "package.json"), import.meta.url]) {
    try {
      return JSON.parse(readFileSync(createRequire(from).resolve(`@latticexyz/${path}`), "utf8"));
    } catch {
      // The next place may have it.
    }
  }
  throw new ColdmintError(
    "A local World is made from MUD's own packages. Run `npm install --save-dev @latticexyz/world@2.2.23 @latticexyz/world-modules@2.2.23`.",
    { code: "MudPackagesMissing" },
  );
}
