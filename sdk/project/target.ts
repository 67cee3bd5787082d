import { type Address, zeroAddress, zeroHash } from "viem";
import { parseAmount } from "../amounts.ts";
import { applyArt } from "../art/applyArt.ts";
import type { BuiltArt } from "../art/types.ts";
import type { ChainClient } from "../chain/connect.ts";
import { isShuffled } from "../config/isShuffled.ts";
import type { Project } from "../config/project.ts";
import type { Config } from "../config/schema.ts";
import { isCollectionToken } from "../config/tokens.ts";
import { coinOf, getErc20 } from "../drop/assets.ts";
import type { Asset, StageSettings } from "../drop/types.ts";
import type { Units } from "../drop/words.ts";
import { ColdmintError } from "../errors.ts";
import { externalKindOf } from "../extensions/externalTokens.ts";
import type { Reporter } from "../reporter.ts";
import type { StageConfig } from "../stages/configs.ts";
import { UNLIMITED_SUPPLY } from "../stages/liveStages.ts";
import { settingsOfKind } from "../stages/plans.ts";
import type { AmountReaders } from "../stages/types.ts";
import { buildStageLists, type ListContext, type StageList } from "./stageLists.ts";

/** The state that a config asks for, in the units and addresses that the contract uses. */
export type Target = Units & {
  /** The config, with `token.art` replaced by the URIs that it builds to. */
  config: Config;
  art?: BuiltArt;
  maxSupply: bigint;
  shuffled?: true;
  stages: StageSettings[];
  lists: Map<string, StageList>;
};

export type TargetOptions = Pick<ListContext, "ensRpcUrl" | "readOnly">;

export async function resolveTarget(
  project: Project & { client: ChainClient },
  options: TargetOptions,
  reporter: Reporter,
): Promise<Target> {
  const { client } = project;
  const { config, art } = await applyArt(project, reporter);
  const { token: given } = config;
  const requireErc20 = async (address: Address, field: string): Promise<Asset> => {
    const asset = await getErc20(client, address);
    if (!asset)
      throw new ColdmintError(
        `${field}: there is no ERC-20 at ${address} on ${client.chain.name}. Check the address and the chain.`,
        { code: "NoErc20AtAddress", values: { address }, field },
      );
    return asset;
  };
  const token =
    "name" in given
      ? { name: given.name, symbol: isCollectionToken(given) ? given.symbol : "", decimals: 0 }
      : await (given.standard === "erc20"
          ? requireErc20(given.address, "token.address")
          : externalKindOf(given).find(client, given));
  const currency = config.currency ? await requireErc20(config.currency, "currency") : coinOf(client);
  const units = { standard: given.standard, token, currency };

  const maxSupply = given.maxSupply
    ? parseAmount(given.maxSupply, token.decimals, { field: "token.maxSupply" })
    : UNLIMITED_SUPPLY;
  if (maxSupply > UNLIMITED_SUPPLY)
    throw new ColdmintError("token.maxSupply is too large for the contract to hold. Lower it.", {
      code: "MaxSupplyTooLarge",
      field: "token.maxSupply",
    });
  const lists = await buildStageLists(
    project,
    { ...options, chainId: client.chain.id, decimals: token.decimals, priceDecimals: currency.decimals },
    reporter,
  );
  const stages = config.stages.map((stage, at) =>
    toSettings(stage, `stages[${at}]`, units, lists.get(stage.name)),
  );
  return { ...units, config, art, maxSupply, shuffled: isShuffled(config) || undefined, stages, lists };
}

function toSettings(
  stage: StageConfig,
  path: string,
  { standard, token, currency }: Units,
  list?: StageList,
): StageSettings {
  const read: AmountReaders = {
    standard,
    tokens: (amount, field) => parseAmount(amount, token.decimals, { field: `${path}.${field}` }),
    price: (amount, field) => parseAmount(amount, currency.decimals, { field: `${path}.${field}` }),
  };
  return {
    name: stage.name,
    kind: stage.kind,
    closed: false,
    deliverToAnyone: stage.deliverTo === "anyone",
    start: stage.start ?? 0,
    end: stage.end ?? 0,
    scope: stage.delegationContract ?? zeroAddress,
    root: list?.root ?? zeroHash,
    price: 0n,
    quota: 0n,
    maxSupply: read.tokens(stage.maxSupply ?? "0", "maxSupply"),
    tokenId: stage.tokenId ?? 0n,
    ...settingsOfKind(stage, read, list),
  };
}
