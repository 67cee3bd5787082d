import { contractCall } from "../../chain/call.ts";
import { readGroups } from "../../chain/readAll.ts";
import type { Eligibility } from "../../drop/types.ts";
import { dropAbi } from "../../generated/abis.ts";
import { allowlistClaims } from "../allowlist/claim.ts";
import { inListStage } from "../allowlist/eligibility.ts";
import { byQuota } from "../byQuota.ts";
import { callsByRule } from "../byRule.ts";
import { traitsOf } from "../traits.ts";
import type { EligibilityContext, StageClaims } from "../types.ts";
import { auctionPrice } from "./price.ts";

export const auctionClaims: StageClaims = {
  ...callsByRule,
  isEntitled: allowlistClaims.isEntitled,
  currentPrice: auctionPrice,
  // The price only falls, so the latest block's price is enough for whichever block includes the claim.
  async getEligibility(context) {
    const price = auctionPrice(context.stage, context.drop.time);
    if (traitsOf(context.stage).hasList) return inListStage(context, callsByRule.checkCall, price);
    return [await forAnyone(context, price)];
  },
};

async function forAnyone(context: EligibilityContext, price: bigint): Promise<Eligibility> {
  const { client, drop, stage, caller: vault } = context;
  const [number, { quota }] = [BigInt(stage.number), stage];
  const sample = {
    stage: number,
    vault,
    recipient: vault,
    quantity: 1n,
    quota,
    price,
    proof: [],
    tokenIds: [],
  };
  const [[claimed, verdict] = []] = await readGroups(client, [
    [
      contractCall(drop.address, dropAbi, "claimed", [number, vault]),
      callsByRule.checkCall(drop, vault, sample),
    ],
  ]);
  return byQuota(context, { vault, quota, price, claimed: claimed as bigint }, true, verdict);
}
