// The money that an auction's rule holds: the buyers' refunds, and the creator's part.
import type { Address, Client } from "viem";
import { type ContractCall, contractCall } from "../../chain/call.ts";
import { readAll } from "../../chain/readAll.ts";
import type { Drop, Stage } from "../../drop/types.ts";
import { auctionRuleAbi } from "../../generated/abis.ts";

export async function getRefundable(
  client: Client,
  drop: Drop,
  { rule, number }: Stage,
  payer: Address,
): Promise<bigint> {
  const read = contractCall(rule as Address, auctionRuleAbi, "refundable", [
    drop.address,
    BigInt(number),
    payer,
  ]);
  return (await readAll<[bigint]>(client, [read]))[0];
}

/** Anyone can send a refund to its payer. With `to`, the payer itself must send it. */
export function refundCall(drop: Drop, { rule, number }: Stage, payer: Address, to?: Address): ContractCall {
  return contractCall(rule as Address, auctionRuleAbi, to ? "refundTo" : "refund", [
    drop.address,
    BigInt(number),
    to ?? payer,
  ]);
}

/** Whether a refund can no longer grow. */
export function hasLastPrice({ auction, sales }: Stage, time: number): boolean {
  return !auction?.rebate || sales?.soldOutAt !== undefined || time >= auction.floorAt;
}

/** What the drop's sold-out auctions hold for its proceeds, and the calls, open to anyone, that bring it there. */
export function settlementsOf(drop: Drop): { stage: Stage; amount: bigint; call: ContractCall }[] {
  return drop.stages.flatMap((stage) => {
    const { auction, sales, rule, number } = stage;
    if (!auction?.rebate || sales?.soldOutAt === undefined || sales.isSettled) return [];
    const amount = sales.sold * (sales.soldOutAt - auction.endPrice);
    const call = contractCall(rule as Address, auctionRuleAbi, "settle", [drop.address, BigInt(number)]);
    return amount ? { stage, amount, call } : [];
  });
}
