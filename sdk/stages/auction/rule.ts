import { decodeAbiParameters, encodeAbiParameters, getAbiItem } from "viem";
import type { Auction } from "../../drop/types.ts";
import { auctionRuleAbi } from "../../generated/abis.ts";
import type { StageRule } from "../types.ts";

const { outputs } = getAbiItem({ abi: auctionRuleAbi, name: "stateOf" });

export const auctionRule: StageRule = {
  contract: "AuctionRule",
  helper: { contract: "Purse", field: "purse" },
  encodeTerms: ({ auction, quota }) =>
    encodeAbiParameters([outputs[0]], [{ ...(auction as Auction), quota }]),
  decodeTerms(terms) {
    const [{ quota, ...auction }] = decodeAbiParameters([outputs[0]], terms);
    return { auction, quota };
  },
  decodeState(state) {
    const [{ supply }, { sold, soldOutAt, isSettled }, purse] = decodeAbiParameters(outputs, state);
    return { purse, sales: { sold, soldOutAt: (sold === supply && soldOutAt) || undefined, isSettled } };
  },
};
