import type { Address } from "viem";
import { isCollectionToken, isExternalToken } from "../config/tokens.ts";
import { reserveOf, validatorOf } from "../creation/dropContracts.ts";
import { describeQuantity, describeTime, isUnlimited } from "../drop/words.ts";
import { DELEGATION_SOURCES } from "../extensions/delegationSources.ts";
import { externalKindOf } from "../extensions/externalTokens.ts";
import type { Target } from "../project/target.ts";
import { printable } from "../text.ts";
import { describeStage } from "./describeStage.ts";

/** A new drop's settings, a line each. */
export function describeDrop(target: Target, owner?: Address): string[] {
  const { token, payout, royalty, currency } = target.config;
  const reserve = reserveOf(target.config);
  const supply = isUnlimited(target.maxSupply)
    ? "NO LIMIT, since token.maxSupply is not set"
    : describeQuantity(target, target.maxSupply);
  const lines = [
    `owner: ${owner ?? "whoever deploys"}`,
    `supply: ${supply}${reserve ? `, with ${describeQuantity(target, reserve)} reserved for the owner` : ""}`,
    isCollectionToken(token) &&
      (token.reveal
        ? `metadata: ${token.reveal.placeholderURI} until the reveal`
        : token.baseURI && `metadata: ${token.baseURI}`),
    isCollectionToken(token) &&
      token.reveal &&
      `provenance hash: ${token.reveal.provenanceHash ?? "none, and it cannot be added later"}`,
    target.shuffled && "the art is shuffled once minting is over, and cannot be revealed before",
    "burnable" in token && token.burnable && "holders can burn their tokens",
    validatorOf(target.config) &&
      `transfers are put to the validator ${validatorOf(target.config)}, which the owner can replace`,
    token.standard === "erc20" &&
      token.mint &&
      `the token at ${token.address} must authorise the drop to mint`,
    token.standard === "erc20" &&
      token.reclaimAfter &&
      `the owner may take back what is unclaimed from ${describeTime(token.reclaimAfter)}`,
    isExternalToken(token) && externalKindOf(token).describe(token, target.token.address),
    ...DELEGATION_SOURCES.map((source) => source.describeConfig(target.config)),
    currency && `prices are in ${target.currency.symbol} (${currency})`,
    payout &&
      `proceeds, for good: ${payout.map(({ address, percent }) => `${percent / 100}% to ${address}`).join(", ")}`,
    royalty && `royalty: ${royalty.percent / 100}% to ${royalty.receiver ?? "the owner"}`,
    ...target.stages.map((stage) => `stage ${describeStage(target, stage, target.lists.get(stage.name))}`),
  ];
  return lines.filter((line) => typeof line === "string").map(printable);
}
