import { type Address, concat, encodeAbiParameters, type Hex } from "viem";
import type { Config } from "../config/schema.ts";
import { isExternalToken } from "../config/tokens.ts";
import { DEFAULT_RIGHTS } from "../delegation/registry.ts";
import { externalKindOf } from "../extensions/externalTokens.ts";
import type { builds } from "../generated/builds.ts";
import { cloneCode, delegateRegistryCode, deployerCode, worldRegistryCode } from "../generated/bytecode.ts";
import { sharedCode } from "../generated/creation.ts";
import type { DeploymentRecord } from "../project/record.ts";
import type { Target } from "../project/target.ts";
import {
  constructorArguments,
  deployableToken,
  registryV1Of,
  reserveOf,
  settingsOf,
  setUpCall,
} from "./dropContracts.ts";
import { neededFor, type SharedCode, type SharedContract } from "./sharedCode.ts";

export type Form = NonNullable<Config["contract"]>;

/** A contract to deploy. */
export type Blueprint = {
  /** The source to verify. A clone has none of its own. */
  name?: keyof typeof builds;
  bytecode: Hex;
  constructorArguments: Hex;
  fixed: Record<string, string>;
  /** A drop only. */
  form?: Form;
  shared?: SharedContract[];
};

/** The form, the owner and the contracts that a drop is created with. */
export type DropSetup = {
  form: Form;
  owner: Address;
  registry: Address;
  worldRegistry?: Address;
  shared: SharedCode;
};

export const REGISTRY_BLUEPRINT: Blueprint = {
  name: "DelegateRegistry",
  bytecode: delegateRegistryCode,
  constructorArguments: "0x",
  fixed: {},
};

export const DEPLOYER_BLUEPRINT: Blueprint = {
  ...REGISTRY_BLUEPRINT,
  name: "Deployer",
  bytecode: deployerCode,
};

/** Undefined for a config without `delegation.world`. */
export function worldRegistryBlueprint(config: Config): Blueprint | undefined {
  const world = config.delegation?.world;
  if (!world) return undefined;
  const types = [{ type: "address" }, { type: "address" }];
  const constructorArguments = encodeAbiParameters(types, [world, registryV1Of(config)]);
  return { name: "WorldRegistry", bytecode: worldRegistryCode, constructorArguments, fixed: {} };
}

/** The recorded one, unless the config has changed since a deploy that did not finish. */
export function worldRegistryOf(config: Config, { worldRegistry }: DeploymentRecord): Address | undefined {
  const isWanted =
    worldRegistry?.constructorArguments === worldRegistryBlueprint(config)?.constructorArguments;
  return isWanted ? worldRegistry?.address : undefined;
}

export function dataOf({ bytecode, constructorArguments }: Blueprint): Hex {
  return concat([bytecode, constructorArguments]);
}

export function formOf({ contract = "clone" }: Config): Form {
  return contract;
}

export function dropBlueprint(target: Target, setup: DropSetup): Blueprint {
  const { form, registry, shared } = setup;
  const { standard } = deployableToken(target.config);
  const settings = settingsOf(target, setup, shared.rules);
  const common = { form, fixed: fixedSettings(target.config, registry), shared: neededFor(form, shared) };
  if (form === "standalone") {
    return {
      ...common,
      name: shared.drop.name,
      bytecode: sharedCode[shared.drop.name].creation,
      constructorArguments: constructorArguments(standard, shared.backOffice.address, settings),
    };
  }
  return {
    ...common,
    bytecode: cloneCode,
    constructorArguments: encodeAbiParameters(
      [{ type: "address" }, { type: "bytes" }],
      [shared.drop.address, setUpCall(standard, settings)],
    ),
  };
}

/** The settings that cannot change after deployment, by their path in the config. One that is not set is left out. */
export function fixedSettings(config: Config, registry: Address): Record<string, string> {
  const { token, delegation, payout } = config;
  const settings = {
    "token.standard": token.standard,
    ...fixedOfToken(config),
    currency: config.currency,
    payout: payout
      ?.map(({ address, percent }) => `${percent / 100}% to ${address}`)
      .sort()
      .join(", "),
    "delegation.registry": registry,
    "delegation.rights": JSON.stringify(delegation?.rights ?? DEFAULT_RIGHTS),
    "delegation.v1": delegation?.v1,
    "delegation.world": delegation?.world,
  };
  return Object.fromEntries(
    Object.entries(settings).flatMap(([path, value]) => (value ? [[path, String(value)]] : [])),
  );
}

function fixedOfToken(config: Config): Record<string, unknown> {
  const { token } = config;
  if (token.standard === "custom") return {};
  if (isExternalToken(token)) return externalKindOf(token).fixedSettings(token);
  if (token.standard === "erc20") {
    return {
      "token.address": token.address,
      "token.mint": token.mint,
      "token.reclaimAfter": token.reclaimAfter && new Date(token.reclaimAfter * 1000).toISOString(),
    };
  }
  return {
    "token.name": token.name,
    "token.symbol": token.symbol,
    "token.reserve": reserveOf(config),
    "token.reveal.provenanceHash": token.reveal?.provenanceHash?.toLowerCase(),
    "token.reveal.shuffle": token.reveal?.shuffle,
    "token.burnable": token.burnable,
  };
}
