// Each kind of drop's contract, and the arguments that set it up.

import {
  type Abi,
  type AbiFunction,
  type Address,
  encodeAbiParameters,
  encodeFunctionData,
  type Hex,
  zeroAddress,
  zeroHash,
} from "viem";
import type { Config } from "../config/schema.ts";
import { isCollectionToken } from "../config/tokens.ts";
import { DEFAULT_RIGHTS, encodeRights, REGISTRY_V1 } from "../delegation/registry.ts";
import { hasTerms, toContractTerms } from "../drop/terms.ts";
import { ColdmintError } from "../errors.ts";
import {
  erc20SetUpAbi,
  extrasAbi,
  nftSetUpAbi,
  type sharedCode,
  worldErc721SetUpAbi,
} from "../generated/creation.ts";
import { metadataOf } from "../project/metadataOf.ts";
import type { Target } from "../project/target.ts";
import { toContractStage } from "../stages/liveStages.ts";
import { ruleOf } from "../stages/rules.ts";
import { command } from "../wording.ts";

/** The kinds of drop that Coldmint has a contract for. */
export type DropStandard = Exclude<Config["token"]["standard"], "custom">;
type DeployableToken = Extract<Config["token"], { standard: DropStandard }>;

/** The config's token, or a refusal if Coldmint has no contract for it. */
export function deployableToken({ token }: Config): DeployableToken {
  if (token.standard !== "custom") return token;
  throw new ColdmintError(
    `Nothing was sent. Coldmint cannot create a drop whose token.standard is "custom". Deploy your contract yourself, and then run ${command("adopt <address>")}.`,
    { code: "CannotCreateCustomDrop", field: "token.standard" },
  );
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

const NFT = { setUpAbi: nftSetUpAbi, blank: [BLANK_COLLECTION] };
const COIN = { setUpAbi: erc20SetUpAbi, blank: [zeroAddress, false, 0n] };

/** `validated` has ERC-721C, which is in contracts of its own, so that other drops' transfers pay nothing for it. */
type Kind = {
  contract: keyof typeof sharedCode;
  validated?: keyof typeof sharedCode;
  setUpAbi: Abi;
  blank: unknown[];
};

const KINDS: Record<DropStandard, Kind> = {
  erc721: { ...NFT, contract: "LinkedERC721Drop", validated: "ValidatedERC721Drop" },
  "erc721-mirror": { ...NFT, contract: "LinkedERC721MirrorDrop", validated: "ValidatedERC721MirrorDrop" },
  erc1155: { ...NFT, contract: "LinkedERC1155Drop", validated: "ValidatedERC1155Drop" },
  erc20: { ...COIN, contract: "LinkedERC20Drop" },
  "mud-erc20": { ...COIN, contract: "WorldERC20Drop" },
  "mud-erc721": { contract: "WorldERC721Drop", setUpAbi: worldErc721SetUpAbi, blank: [zeroAddress, 0n] },
};

export function dropContractOf(standard: DropStandard, isValidated: boolean): keyof typeof sharedCode {
  const { contract, validated = contract } = KINDS[standard];
  return isValidated ? validated : contract;
}

/** The constructor's arguments for the shared code of clones. */
export function blankArguments(standard: DropStandard, backOffice: Address): Hex {
  return constructorArguments(standard, backOffice, [BLANK_DROP, ...KINDS[standard].blank, "0x"]);
}

/** A constructor takes the back office, and then what `setUp` takes. */
export function constructorArguments(standard: DropStandard, backOffice: Address, settings: unknown[]): Hex {
  const { inputs } = KINDS[standard].setUpAbi[0] as AbiFunction;
  return encodeAbiParameters([{ type: "address" }, ...inputs], [backOffice, ...settings] as never);
}

export function setUpAbiOf(standard: DropStandard): Abi {
  return KINDS[standard].setUpAbi;
}

export function setUpCall(standard: DropStandard, settings: unknown[]): Hex {
  return encodeFunctionData({ abi: KINDS[standard].setUpAbi, functionName: "setUp", args: settings });
}

/** What `setUp` takes. */
export function settingsOf(
  target: Target,
  { owner, registry, worldRegistry }: { owner: Address; registry: Address; worldRegistry?: Address },
  rules: readonly { name: string; address: Address }[],
): unknown[] {
  const { config, maxSupply, stages } = target;
  const { royalty } = config;
  const token = deployableToken(config);
  const drop = {
    owner,
    registry,
    registryV1: worldRegistry ?? registryV1Of(config),
    rights: encodeRights(config.delegation?.rights ?? DEFAULT_RIGHTS),
    currency: config.currency ?? zeroAddress,
    maxSupply,
    reserve: reserveOf(config),
    payees: (config.payout ?? []).map(({ address, percent }) => ({ account: address, share: percent })),
    stages: stages.map(toContractStage),
  };
  if (token.standard === "erc20")
    return [drop, token.address, !!token.mint, BigInt(token.reclaimAfter ?? NEVER), extrasOf(target, rules)];
  const minted = target.token.address;
  if (token.standard === "mud-erc20") return [drop, minted, true, NEVER, extrasOf(target, rules)];
  if (token.standard === "mud-erc721") return [drop, minted, token.firstId, extrasOf(target, rules)];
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

export function registryV1Of({ delegation }: Config): Address {
  return delegation?.v1 ? REGISTRY_V1 : zeroAddress;
}

export function validatorOf({ token }: Config): Address | undefined {
  return isCollectionToken(token) ? token.transferValidator : undefined;
}

export function reserveOf({ token }: Config): bigint {
  return ("reserve" in token && token.reserve) || 0n;
}
