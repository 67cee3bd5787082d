import type { Address } from "viem";
import { isCollectionToken, isWorldToken } from "../config/tokens.ts";
import { reserveOf, validatorOf } from "../creation/dropContracts.ts";
import { describeQuantity, describeTime } from "../drop/words.ts";
import type { Target } from "../project/target.ts";
import { printable, quote } from "../text.ts";
import { describeStage } from "./describeStage.ts";

/** A new drop's settings, a line each. */
export function describeDrop(target: Target, owner?: Address): string[] {
  const { token, payout, royalty, currency, delegation } = target.config;
  const reserve = reserveOf(target.config);
  const lines = [
    `owner: ${owner ?? "whoever deploys"}`,
    `supply: ${describeQuantity(target, target.maxSupply)}${reserve ? `, with ${describeQuantity(target, reserve)} reserved for the owner` : ""}`,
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
    isWorldToken(token) &&
      `it mints ${target.token.address}${token.standard === "mud-erc721" ? `, from id ${token.firstId}` : ""}, once the owner of the namespace ${quote(token.namespace)} lets it, which is the next step`,
    delegation?.world && `the delegations of the World at ${delegation.world} count too`,
    currency && `prices are in ${target.currency.symbol} (${currency})`,
    payout &&
      `proceeds, for good: ${payout.map(({ address, percent }) => `${percent / 100}% to ${address}`).join(", ")}`,
    royalty && `royalty: ${royalty.percent / 100}% to ${royalty.receiver ?? "the owner"}`,
    ...target.stages.map((stage) => `stage ${describeStage(target, stage, target.lists.get(stage.name))}`),
  ];
  return lines.filter((line) => typeof line === "string").map(printable);
}
