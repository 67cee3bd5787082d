import { erc721Abi } from "viem";
import { contractCall } from "../../chain/call.ts";
import { readAll } from "../../chain/readAll.ts";
import { RefusedError, refusal } from "../../drop/refusals.ts";
import { describeQuantity } from "../../drop/words.ts";
import { ColdmintError } from "../../errors.ts";
import { dropAbi } from "../../generated/abis.ts";
import type { StageClaims } from "../types.ts";
import { inGatedStage } from "./eligibility.ts";
import { isUsable } from "./isUsable.ts";

export const gatedClaims: StageClaims = {
  getEligibility: inGatedStage,
  tokenCollection: ({ scope }) => scope,

  async isEntitled(client, { scope }, vault) {
    const [balance] = await readAll<[bigint]>(client, [contractCall(scope, erc721Abi, "balanceOf", [vault])]);
    return balance > 0n;
  },

  choose(drop, stage, { vault, claimable, gateTokens = [] }, choice) {
    const { quantity = claimable } = choice;
    const usable = gateTokens.filter(isUsable).map(({ tokenId }) => tokenId);
    const most = BigInt(usable.length) * stage.quota;
    if (!choice.tokenIds && quantity > most)
      throw new RefusedError(refusal(drop, "QuotaExceeded", vault, quantity, most));
    if (!choice.tokenIds && quantity % stage.quota) {
      throw new ColdmintError(
        `Each gate token yields ${describeQuantity(drop, stage.quota)} here. Ask for a multiple of that.`,
        { code: "QuantityNotMultipleOfGateQuota", values: { perToken: stage.quota }, option: "quantity" },
      );
    }
    const tokenIds = [...(choice.tokenIds ?? usable.slice(0, Number(quantity / stage.quota)))];
    return { quantity: BigInt(tokenIds.length) * stage.quota, tokenIds };
  },

  claimCall: (drop, { stage, tokenIds, recipient }, value) =>
    contractCall(drop.address, dropAbi, "claimGated", [stage, tokenIds, recipient], value),
  checkCall: (drop, caller, { stage, tokenIds, recipient }) =>
    contractCall(drop.address, dropAbi, "checkGated", [caller, stage, tokenIds, recipient]),
};
