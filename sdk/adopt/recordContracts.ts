// Builds the contracts' entries in a record, as `deploy` would have written them.

import { type Address, type Client, type Hex, zeroHash } from "viem";
import { getCode } from "viem/actions";
import type { Config } from "../config/schema.ts";
import { fixedSettings, worldRegistryBlueprint } from "../creation/creations.ts";
import { neededFor, USUAL_DEPLOYER } from "../creation/sharedCode.ts";
import { type ContractName, type Source, sourceOf } from "../creation/sourceOf.ts";
import { canonicalRegistry } from "../delegation/registry.ts";
import type { Drop } from "../drop/types.ts";
import { delegateRegistryRuntime } from "../generated/bytecode.ts";
import type { DeployedContract, DeploymentRecord } from "../project/record.ts";
import type { Origin } from "./findHistory.ts";
import type { DropCode } from "./identifyCode.ts";

type Contracts = Pick<DeploymentRecord, "registry" | "worldRegistry" | "deployer"> & {
  drop: DeployedContract;
};

/** `settings` are those on chain. `hasOwnRegistry` is whether the project's config asks for a new registry. */
type Known = { drop: Drop; origin: Origin; code: DropCode; settings: Config; hasOwnRegistry: boolean };

/** A source is named only for code that is certainly this version's, so that `verify` never publishes a wrong one. */
export async function recordContracts(
  client: Client,
  chainId: number,
  { drop, origin, code, settings, hasOwnRegistry }: Known,
): Promise<{ contracts: Contracts; sources: Source[] }> {
  const { form, shared, constructorArguments } = code;
  const sources: Source[] = [];
  async function keepSource(name: ContractName): Promise<string> {
    const source = await sourceOf(name);
    sources.push(source);
    return source.file;
  }
  const place = { block: String(origin.block), blockHash: origin.blockHash };
  // These contracts log nothing, so their creation cannot be found. They existed by the drop's block, so that is recorded.
  async function supportContract(
    address: Address,
    name?: ContractName,
    args: Hex = "0x",
  ): Promise<DeployedContract> {
    const source = name && (await keepSource(name));
    return { address, ...place, transaction: zeroHash, constructorArguments: args, source, fixed: {} };
  }

  const contracts: Contracts = {
    drop: {
      address: drop.address,
      ...place,
      transaction: origin.transactionHash,
      constructorArguments: constructorArguments ?? "0x",
      source:
        form === "standalone" && shared && constructorArguments
          ? await keepSource(shared.drop.name)
          : undefined,
      form,
      shared:
        shared &&
        (await Promise.all(
          neededFor(form, shared).map(async (part) => ({
            address: part.address,
            constructorArguments: part.constructorArguments,
            source: await keepSource(part.name),
          })),
        )),
      fixed: fixedSettings(settings, drop.registry),
    },
  };
  if (drop.registry !== canonicalRegistry(chainId)) {
    const isOurs = (await getCode(client, { address: drop.registry })) === delegateRegistryRuntime;
    if (isOurs || hasOwnRegistry)
      contracts.registry = await supportContract(drop.registry, isOurs ? "DelegateRegistry" : undefined);
  }
  if (drop.world) {
    const args = worldRegistryBlueprint(settings)?.constructorArguments;
    contracts.worldRegistry = await supportContract(drop.world.registry, shared && "WorldRegistry", args);
  }
  if (shared && shared.deployer !== USUAL_DEPLOYER)
    contracts.deployer = await supportContract(shared.deployer, "Deployer");
  return { contracts, sources };
}
