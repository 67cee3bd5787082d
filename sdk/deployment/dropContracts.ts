// Each kind of drop's contract, and the arguments that set it up.

import {
  type Address,
  encodeAbiParameters,
  encodeFunctionData,
  getAbiItem,
  type Hex,
  zeroAddress,
  zeroHash,
} from "viem";
import type { Config } from "../config/schema.ts";
import { DEFAULT_RIGHTS, encodeRights, REGISTRY_V1 } from "../delegation/registry.ts";
import { toContractStage } from "../drop/stages.ts";
import { hasTerms, toContractTerms } from "../drop/terms.ts";
import { erc20SetUpAbi, extrasAbi, nftSetUpAbi, type sharedCode } from "../generated/creation.ts";
import { ruleOf } from "../stages/rules.ts";
import { metadataOf, type Target } from "./target.ts";

export type DropStandard = Config["token"]["standard"];

const NFT_DROPS = {
  erc721: "ERC721Drop",
  "erc721-mirror": "ERC721MirrorDrop",
  erc1155: "ERC1155Drop",
} as const;

/** ERC-721C is in contracts of its own, so that other drops' transfers pay nothing for it. */
export function dropContractOf(standard: DropStandard, isValidated: boolean): keyof typeof sharedCode {
  if (standard === "erc20") return "LinkedERC20Drop";
  return `${isValidated ? "Validated" : "Linked"}${NFT_DROPS[standard]}`;
}

/** A time that never comes. */
const NEVER = 2n ** 256n - 1n;

const BLANK_DROP = {
  owner: zeroAddress,
  registry: zeroAddress,
  registryV1: zeroAddress,
  rights: zeroHash,
  currency: zeroAddress,
  maxSupply: 0n,
  reserve: 0n,
  payees: [],
  stages: [],
};
const BLANK_COLLECTION = {
  name: "",
  symbol: "",
  metadata: { baseURI: "", uriSuffix: "", placeholderURI: "", contractURI: "" },
  provenanceHash: zeroHash,
  royaltyReceiver: zeroAddress,
  royalty: 0n,
};

/** The constructor's arguments for the shared code of clones. */
export function blankArguments(standard: DropStandard, backOffice: Address): Hex {
  const blank = standard === "erc20" ? [BLANK_DROP, zeroAddress, false, 0n] : [BLANK_DROP, BLANK_COLLECTION];
  return constructorArguments(standard, backOffice, [...blank, "0x"]);
}

/** A constructor takes the back office, and then what `setUp` takes. */
export function constructorArguments(standard: DropStandard, backOffice: Address, settings: unknown[]): Hex {
  const { inputs } = getAbiItem({ abi: setUpAbiOf(standard), name: "setUp" });
  return encodeAbiParameters([{ type: "address" }, ...inputs], [backOffice, ...settings] as never);
}

export function setUpCall(standard: DropStandard, settings: unknown[]): Hex {
  return encodeFunctionData({ abi: setUpAbiOf(standard), functionName: "setUp", args: settings as never });
}

/** What `setUp` takes. */
export function settingsOf(
  target: Target,
  owner: Address,
  registry: Address,
  rules: readonly { name: string; address: Address }[],
): unknown[] {
  const { config, maxSupply, stages } = target;
  const { token, royalty } = config;
  const drop = {
    owner,
    registry,
    registryV1: config.delegation?.v1 ? REGISTRY_V1 : zeroAddress,
    rights: encodeRights(config.delegation?.rights ?? DEFAULT_RIGHTS),
    currency: config.currency ?? zeroAddress,
    maxSupply,
    reserve: reserveOf(config),
    payees: (config.payout ?? []).map(({ address, percent }) => ({ account: address, share: percent })),
    stages: stages.map(toContractStage),
  };
  if (token.standard === "erc20")
    return [drop, token.address, !!token.mint, BigInt(token.reclaimAfter ?? NEVER), extrasOf(target, rules)];
  return [
    drop,
    {
      name: token.name,
      symbol: token.symbol,
      metadata: metadataOf(config, false),
      provenanceHash: token.reveal?.provenanceHash ?? zeroHash,
      royaltyReceiver: royalty?.percent ? (royalty.receiver ?? owner) : zeroAddress,
      royalty: BigInt(royalty?.percent ?? 0),
    },
    extrasOf(target, rules),
  ];
}

function extrasOf(
  { config, stages, shuffled }: Target,
  placed: readonly { name: string; address: Address }[],
): Hex {
  const rules = stages.flatMap((stage, number) => {
    const rule = ruleOf(stage);
    const address = placed.find(({ name }) => name === rule?.contract)?.address;
    return rule && address ? { stage: BigInt(number), rule: address, terms: rule.encodeTerms(stage) } : [];
  });
  const terms = stages.some(hasTerms) ? stages.map(toContractTerms) : [];
  const burnable = "burnable" in config.token && !!config.token.burnable;
  const validator = validatorOf(config);
  if (!(terms.length || rules.length || burnable || shuffled || validator)) return "0x";
  const extras = {
    terms,
    rules,
    burnable,
    shuffled: !!shuffled,
    transferValidator: validator ?? zeroAddress,
  };
  return encodeAbiParameters(extrasAbi[0].inputs, [extras]);
}

export function validatorOf({ token }: Config): Address | undefined {
  return token.standard === "erc20" ? undefined : token.transferValidator;
}

export function reserveOf({ token }: Config): bigint {
  return ("reserve" in token && token.reserve) || 0n;
}

function setUpAbiOf(standard: DropStandard): typeof erc20SetUpAbi | typeof nftSetUpAbi {
  return standard === "erc20" ? erc20SetUpAbi : nftSetUpAbi;
}
