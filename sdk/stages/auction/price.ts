import type { Auction, Stage } from "../../drop/types.ts";

/** The price on the curve at a time, rounded up as the contract does. */
export function priceAt({ startPrice, endPrice, start, floorAt }: Auction, time: number): bigint {
  const passed = Math.min(Math.max(time, start), floorAt) - start;
  return startPrice - ((startPrice - endPrice) * BigInt(passed)) / BigInt(floorAt - start);
}

/** What a token costs at a time or, once the auction has sold out, what the last one did. */
export function auctionPrice({ auction, sales }: Stage, time: number): bigint {
  return sales?.soldOutAt ?? priceAt(auction as Auction, time);
}
