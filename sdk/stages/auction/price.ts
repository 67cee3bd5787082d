import { min, roundUp } from "../../amounts.ts";
import type { Auction, Stage } from "../../drop/types.ts";

/** The price on the curve at a time, rounded up as the contract does. */
export function priceAt({ startPrice, endPrice, start, floorAt }: Auction, time: number): bigint {
  const passed = Math.min(Math.max(time, start), floorAt) - start;
  return startPrice - ((startPrice - endPrice) * BigInt(passed)) / BigInt(floorAt - start);
}

/**
 * The price to show and offer at a time or, once the auction has sold out, that of the last token. While it falls it
 * is rounded up to four digits, so that it can be read. What a buyer offers too much comes back.
 */
export function auctionPrice({ auction, sales }: Stage, time: number): bigint {
  const { startPrice, endPrice } = auction as Auction;
  const exact = priceAt(auction as Auction, time);
  return sales?.soldOutAt ?? (exact === endPrice ? exact : min(startPrice, roundUp(exact, 4)));
}
