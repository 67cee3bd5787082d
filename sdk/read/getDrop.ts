import {
  type Address,
  type Client,
  type ContractFunctionName,
  erc20Abi,
  getAddress,
  type Hex,
  parseAbi,
  zeroAddress,
} from "viem";
import { getBlock } from "viem/actions";
import { type ContractCall, contractCall } from "../chain/call.ts";
import { inStep } from "../chain/inStep.ts";
import { requireAnswers, tryReadAll } from "../chain/readAll.ts";
import { REGISTRY_V1 } from "../delegation/registry.ts";
import { coinOf, getErc20, getErc721 } from "../drop/assets.ts";
import { isCollection, isFungible } from "../drop/standards.ts";
import { type ContractTerms, fromContractTerms } from "../drop/terms.ts";
import type { Asset, Drop, DropIdentity, Standard } from "../drop/types.ts";
import { ColdmintError } from "../errors.ts";
import { CLAIM_ROUTES } from "../extensions/claimRoutes.ts";
import { collectionAbi, dropAbi } from "../generated/abis.ts";
import { type ContractStage, fromContractStage, UNLIMITED_SUPPLY } from "../stages/liveStages.ts";
import { fromRuleState, type RuleState } from "../stages/rules.ts";
import { findFunded, fundingReads } from "./findFunded.ts";
import { kindAbi } from "./kindAbi.ts";

/** Reads a drop from the chain. */
export async function getDrop(client: Client, { address }: { address: Address }): Promise<Drop> {
  return refreshDrop(client, await getIdentity(client, getAddress(address)));
}

const multicallAbi = parseAbi(["function getCurrentBlockTimestamp() view returns (uint256)"]);

/** Reads the parts of a drop that can change, in one request. */
export async function refreshDrop(client: Client, drop: DropIdentity): Promise<Drop> {
  const ask = (name: ContractFunctionName<typeof dropAbi, "view">): ContractCall =>
    contractCall(drop.address, dropAbi, name, []);
  const always = (["getStages", "paused", "maxSupply", "reserveLeft", "totalDelivered"] as const).map(ask);
  const multicall = client.chain?.contracts?.multicall3?.address;
  const clock = multicall
    ? contractCall(multicall, multicallAbi, "getCurrentBlockTimestamp", [])
    : ask("blockTime");
  // A first-release drop has no `getTerms`, `getRules` or `blockTime`, so those reads may fail.
  const answers = await tryReadAll(client, [
    ...always,
    ask("getTerms"),
    ask("getRules"),
    clock,
    ...fundingReads(drop),
  ]);
  const [
    [settings, claimed],
    paused,
    maxSupply,
    reserveLeft,
    totalDelivered,
    terms,
    rules,
    time,
    ...funding
  ] = requireAnswers<
    [
      [ContractStage[], bigint[]],
      boolean,
      bigint,
      bigint,
      bigint,
      ContractTerms[]?,
      RuleState[]?,
      bigint?,
      ...unknown[],
    ]
  >(always, answers);
  const read = {
    ...drop,
    stages: settings.map((stage, number) => ({
      ...fromContractStage(stage),
      ...(terms?.[number] && fromContractTerms(terms[number])),
      ...(rules?.[number] && fromRuleState(rules[number])),
      number,
      claimed: claimed[number] ?? 0n,
    })),
    paused,
    maxSupply: maxSupply === UNLIMITED_SUPPLY ? undefined : maxSupply,
    reserveLeft,
    totalDelivered,
    time: Number(time ?? (await getBlock(inStep(client))).timestamp),
  };
  return { ...read, stages: findFunded(read, funding) };
}

async function getIdentity(client: Client, address: Address): Promise<DropIdentity> {
  const [
    registry,
    registryV1,
    rights,
    currency,
    passes,
    standard = "custom",
    token,
    name = "Drop",
    symbol = "",
    burnable,
    shuffle,
    transferValidator,
  ] = (await tryReadAll(client, [
    ...(["registry", "registryV1", "rights", "currency", "passes", "STANDARD", "token"] as const).map(
      (read) => contractCall(address, [...dropAbi, ...kindAbi], read, []),
    ),
    ...(["name", "symbol"] as const).map((read) => contractCall(address, erc20Abi, read, [])),
    ...(["burnable", "shuffle", "getTransferValidator"] as const).map((read) =>
      contractCall(address, collectionAbi, read, []),
    ),
  ])) as [
    Address?,
    Address?,
    Hex?,
    Address?,
    Address?,
    Standard?,
    Address?,
    string?,
    string?,
    boolean?,
    { size: bigint }?,
    Address?,
  ];
  if (!registry || !rights || !currency || !passes)
    throw new ColdmintError(`There is no drop at ${address}. Check that the RPC is for the right chain.`, {
      code: "DropNotFound",
      values: { address },
    });

  const requireErc20 = async (asset: Address): Promise<Asset & { address: Address }> => {
    const found = await getErc20(client, asset);
    if (!found)
      throw new ColdmintError(
        `The token at ${asset} does not report its decimals, so its amounts cannot be shown.`,
        { code: "TokenLacksDecimals", values: { address: asset } },
      );
    return found;
  };
  return {
    address,
    standard,
    token:
      !token || isCollection(standard)
        ? { address, name, symbol, decimals: 0 }
        : await (isFungible(standard) ? requireErc20(token) : getErc721(client, token)),
    currency: currency === zeroAddress ? coinOf(client) : await requireErc20(currency),
    registry,
    ...(await readSecondRegistry(client, registryV1)),
    rights,
    passes,
    ...(burnable && { burnable }),
    ...(!!shuffle?.size && { shuffled: true, artCount: shuffle.size }),
    ...(transferValidator && { hasTransferValidator: true }),
  };
}

/** A drop's second registry is delegate.xyz v1, or an adapter for another source of delegations. */
async function readSecondRegistry(
  client: Client,
  registry: Address = zeroAddress,
): Promise<Partial<DropIdentity>> {
  if (registry === zeroAddress) return { registryV1: undefined };
  for (const route of registry === REGISTRY_V1 ? [] : CLAIM_ROUTES) {
    const found = await route.identify(client, registry);
    if (found) return found;
  }
  return { registryV1: registry };
}
