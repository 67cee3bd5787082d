import { type Address, encodeDeployData, type Hex, size, slice, zeroAddress, zeroHash } from "viem";
import type { Config } from "../config/schema.ts";
import { DEFAULT_RIGHTS, encodeRights, REGISTRY_V1 } from "../delegation/registry.ts";
import { toContractStage } from "../drop/stages.ts";
import { ColdmintError } from "../errors.ts";
import { erc20DropAbi, erc721DropAbi } from "../generated/abis.ts";
import type { builds } from "../generated/builds.ts";
import * as code from "../generated/bytecode.ts";
import { type Metadata, metadataOf, type Target } from "./target.ts";

/** A contract to deploy. */
export type Blueprint = {
  name: keyof typeof builds;
  bytecode: Hex;
  constructorArguments: Hex;
  fixed: Record<string, string>;
};

/** EIP-3860. */
const MOST_CREATION_BYTES = 49_152;

/** A time that never comes. */
const NEVER = 2n ** 256n - 1n;

const CONTRACTS = {
  erc721: { name: "ERC721Drop", bytecode: code.erc721DropCode },
  "erc721-mirror": { name: "ERC721MirrorDrop", bytecode: code.erc721MirrorDropCode },
  erc1155: { name: "ERC1155Drop", bytecode: code.erc1155DropCode },
  erc20: { name: "ERC20Drop", bytecode: code.erc20DropCode },
} as const;

export const REGISTRY_BLUEPRINT: Blueprint = {
  name: "DelegateRegistry",
  bytecode: code.delegateRegistryCode,
  constructorArguments: "0x",
  fixed: {},
};

/** The drop with as many of its stages as fit in a creation, which is nearly always all of them. */
export function dropBlueprint(target: Target, owner: Address, registry: Address): Blueprint {
  for (let count = target.stages.length; count > 0; count--) {
    const blueprint = encodeDrop({ ...target, stages: target.stages.slice(0, count) }, owner, registry);
    if (size(blueprint.bytecode) + size(blueprint.constructorArguments) <= MOST_CREATION_BYTES)
      return blueprint;
  }
  throw new ColdmintError("The token's URIs are too long to deploy. Host that content, and link to it.");
}

function encodeDrop(target: Target, owner: Address, registry: Address): Blueprint {
  const { config } = target;
  const { token, royalty } = config;
  const { name, bytecode } = CONTRACTS[token.standard];
  const settings = {
    owner,
    registry,
    registryV1: config.delegation?.v1 ? REGISTRY_V1 : zeroAddress,
    rights: encodeRights(config.delegation?.rights ?? DEFAULT_RIGHTS),
    currency: config.currency ?? zeroAddress,
    maxSupply: target.maxSupply,
    reserve: reserveOf(config),
    payees: (config.payout ?? []).map(({ address, percent }) => ({ account: address, share: percent })),
    stages: target.stages.map(toContractStage),
  };
  const data =
    token.standard === "erc20"
      ? encodeDeployData({
          abi: erc20DropAbi,
          bytecode,
          args: [settings, token.address, !!token.mint, BigInt(token.reclaimAfter ?? NEVER)],
        })
      : encodeDeployData({
          // The three kinds of NFT drop have one constructor.
          abi: erc721DropAbi,
          bytecode,
          args: [
            settings,
            {
              name: token.name,
              symbol: token.symbol,
              metadata: metadataOf(config, false) as Metadata,
              provenanceHash: (token.reveal?.provenanceHash ?? zeroHash) as Hex,
              royaltyReceiver: royalty?.percent ? (royalty.receiver ?? owner) : zeroAddress,
              royalty: BigInt(royalty?.percent ?? 0),
            },
          ],
        });
  return {
    name,
    bytecode,
    constructorArguments: slice(data, size(bytecode)),
    fixed: fixedSettings(config, registry),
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

export function reserveOf({ token }: Config): bigint {
  return ("reserve" in token && token.reserve) || 0n;
}
