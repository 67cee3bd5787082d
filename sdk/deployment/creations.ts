import { type Address, concat, encodeAbiParameters, type Hex } from "viem";
import type { Config } from "../config/schema.ts";
import { DEFAULT_RIGHTS } from "../delegation/registry.ts";
import type { builds } from "../generated/builds.ts";
import { cloneCode, delegateRegistryCode, deployerCode } from "../generated/bytecode.ts";
import { sharedCode } from "../generated/creation.ts";
import { constructorArguments, reserveOf, settingsOf, setUpCall } from "./dropContracts.ts";
import { neededFor, type SharedCode, type SharedContract } from "./sharedCode.ts";
import type { Target } from "./target.ts";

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

/** What a drop is built on. */
export type DropSite = { form: Form; owner: Address; registry: Address; shared: SharedCode };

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

export function dataOf({ bytecode, constructorArguments }: Blueprint): Hex {
  return concat([bytecode, constructorArguments]);
}

export function formOf({ contract = "clone" }: Config): Form {
  return contract;
}

export function dropBlueprint(target: Target, { form, owner, registry, shared }: DropSite): Blueprint {
  const { standard } = target.config.token;
  const settings = settingsOf(target, owner, registry, shared.rules);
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
  const ofToken =
    token.standard === "erc20"
      ? {
          "token.address": token.address,
          "token.mint": token.mint,
          "token.reclaimAfter": token.reclaimAfter && new Date(token.reclaimAfter * 1000).toISOString(),
        }
      : {
          "token.name": token.name,
          "token.symbol": token.symbol,
          "token.reserve": reserveOf(config),
          "token.reveal.provenanceHash": token.reveal?.provenanceHash?.toLowerCase(),
          "token.reveal.shuffle": token.reveal?.shuffle,
          "token.burnable": token.burnable,
        };
  const settings = {
    "token.standard": token.standard,
    ...ofToken,
    currency: config.currency,
    payout: payout
      ?.map(({ address, percent }) => `${percent / 100}% to ${address}`)
      .sort()
      .join(", "),
    "delegation.registry": registry,
    "delegation.rights": JSON.stringify(delegation?.rights ?? DEFAULT_RIGHTS),
    "delegation.v1": delegation?.v1,
  };
  return Object.fromEntries(
    Object.entries(settings).flatMap(([path, value]) => (value ? [[path, String(value)]] : [])),
  );
}
