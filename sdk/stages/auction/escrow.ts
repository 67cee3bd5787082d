import { type Address, encodeEventTopics } from "viem";
import { contractCall } from "../../chain/call.ts";
import { readAll } from "../../chain/readAll.ts";
import { auctionRuleAbi as abi } from "../../generated/abis.ts";
import type { LoggedCall, StageEscrow } from "../types.ts";

type Topics = LoggedCall["topics"];

/** The money that an auction's rule holds: the buyers' refunds, and the creator's part. */
export const auctionEscrow: StageEscrow = {
  hasPayments: ({ sales }) => !!sales?.sold,

  async getRefundable(client, drop, { rule, number }, payer) {
    const read = contractCall(rule as Address, abi, "refundable", [drop.address, BigInt(number), payer]);
    return (await readAll<[bigint]>(client, [read]))[0];
  },

  isRefundFinal: ({ auction, sales }, time) =>
    !auction?.rebate || sales?.soldOutAt !== undefined || time >= auction.floorAt,

  refund: ({ address: drop }, { rule, number }, payer, to) => ({
    call: contractCall(rule as Address, abi, to ? "refundTo" : "refund", [drop, BigInt(number), to ?? payer]),
    topics: encodeEventTopics({ abi, eventName: "Refunded", args: { drop, payer } }) as Topics,
  }),

  // Each sale pays the drop only the floor price. After a sell-out, the creator is owed the rest of the last price.
  settle({ address: drop }, { auction, sales, rule, number }) {
    if (!auction?.rebate || sales?.soldOutAt === undefined || sales.isSettled) return undefined;
    return {
      amount: sales.sold * (sales.soldOutAt - auction.endPrice),
      call: contractCall(rule as Address, abi, "settle", [drop, BigInt(number)]),
      topics: encodeEventTopics({ abi, eventName: "Settled", args: { drop } }) as Topics,
    };
  },
};
